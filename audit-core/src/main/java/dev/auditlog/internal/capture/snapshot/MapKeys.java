package dev.auditlog.internal.capture.snapshot;

import static java.util.Objects.requireNonNull;

import dev.auditlog.internal.capture.limits.BoundedJson;
import dev.auditlog.internal.capture.masking.Masking;
import dev.auditlog.internal.capture.tree.Marker;
import dev.auditlog.internal.capture.tree.Node;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Names the members of a map. A key that is an object is named by its masked content, since its
 * {@code toString()} may be an address or hold a password.
 */
final class MapKeys {
  static final int DEPTH = 8;
  static final long ALLOWANCE = 1 << 16;
  private static final int LONGEST_NAME = 1024;

  private MapKeys() {}

  static boolean areObjects(Class<?> type) {
    return switch (ValueKind.of(type)) {
      case NUMBER, TIME, TEXT, PLAIN_ENUM -> false;
      case OTHER ->
          !Enum.class.isAssignableFrom(type)
              && (!ClassMembers.isJdk(type)
                  || type.isArray()
                  || Map.Entry.class.isAssignableFrom(type));
      default -> true;
    };
  }

  static String ofScalar(@Nullable Object key) {
    try {
      return switch (key == null ? ValueKind.TEXT : ValueKind.of(key.getClass())) {
        case TIME -> Scalars.time(requireNonNull(key));
        case PLAIN_ENUM -> ((Enum<?>) requireNonNull(key)).name();
        default -> Objects.requireNonNullElse(String.valueOf(key), "null");
      };
    } catch (RuntimeException | StackOverflowError e) {
      return Marker.unreadable(e.getClass()).text();
    }
  }

  /** The name for a key of which this is the snapshot. */
  static String ofContent(@Nullable Object content, Masking masking) {
    if (content instanceof Marker marker) {
      return marker.text();
    } else if (!(content instanceof Node)) {
      return String.valueOf(content);
    }
    SetOrder.normalize(content);
    long hash = ContentHash.of(content);
    BoundedJson json = new BoundedJson();
    json.within(masking.apply(content), 0, LONGEST_NAME);
    return masking.nameOfKey(json.out().toString(), hash);
  }
}
