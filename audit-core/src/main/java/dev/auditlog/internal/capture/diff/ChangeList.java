package dev.auditlog.internal.capture.diff;

import dev.auditlog.entry.Change;
import dev.auditlog.entry.internal.FieldChange;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.limits.BoundedJson;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.limits.StoredJson;
import dev.auditlog.internal.capture.masking.Masking;
import dev.auditlog.internal.capture.snapshot.JsonSnapshot;
import dev.auditlog.internal.capture.tree.Node;
import dev.auditlog.privacy.internal.secrets.Secrecy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** An entry's changes while they are collected: masked as they come, and cut when written. */
public final class ChangeList {
  private static final int LEVEL = 2;
  private static final int FRAME_SIZE =
      "{\"op\":\"replace\",\"path\":,\"before\":,\"after\":},".length();
  private static final int LEAST_VALUE_ROOM = 4 * BoundedJson.LEAST_ROOM;
  private static final Set<String> MEMBERS = Set.of("op", "path", "before", "after");

  /** More changes than this cannot fit, however short they are. */
  static final int MOST = Limits.JSON_BYTES / "{\"op\":\"add\",\"path\":\"\",\"after\":0}".length();

  private final Masking masking;
  private final List<Item> items = new ArrayList<>();
  private boolean incomplete;

  private record Item(
      Change.Op op,
      Supplier<Object> path,
      @Nullable Object before,
      @Nullable Object after,
      int rank) {}

  ChangeList(Masking masking) {
    this.masking = masking;
  }

  /** Changes that were found elsewhere, masked and within the limits. */
  public static StoredJson admit(String json, Masking masking) {
    Object tree = JsonSnapshot.parse(json, "changes");
    if (tree == null) {
      return StoredJson.NONE;
    }
    if (!(tree instanceof Node list) || list.isObject()) {
      throw FieldChange.malformed();
    }
    ChangeList changes = new ChangeList(masking);
    changes.incomplete = list.partial;
    for (int i = 0; i < list.size(); i++) {
      if (!(list.value(i) instanceof Node change && change.isObject())) {
        throw FieldChange.malformed();
      }
      if (change.partial) {
        changes.incomplete = true;
      }
      if (!change.partial || (member(change, "op") != null && member(change, "path") != null)) {
        changes.admit(change);
      }
    }
    return changes.capture();
  }

  private void admit(Node change) {
    for (int i = 0; i < change.size(); i++) {
      if (!MEMBERS.contains(change.name(i))) {
        throw FieldChange.malformed();
      }
    }
    if (!(member(change, "path") instanceof String path
        && (path.isEmpty() || path.startsWith("/"))
        && member(change, "op") instanceof String name)) {
      throw FieldChange.malformed();
    }
    Change.Op op = FieldChange.op(name);
    Object before = member(change, "before");
    Object after = member(change, "after");
    Require.that(
        (op != Change.Op.ADD || before == null) && (op != Change.Op.REMOVE || after == null),
        "In changes, an add must have no before, and a remove no after.");
    Secrecy[] secrecy = {Secrecy.NONE};
    LazyPointer masked =
        LazyPointer.parse(
            path,
            step -> {
              secrecy[0] = secrecy[0] == Secrecy.NONE ? masking.of(step) : Secrecy.ALWAYS;
              return masking.name(step);
            });
    // Spelled at once, since the steps of a path take many times the memory of its text.
    Object spelled = masked.spell();
    add(op, () -> spelled, before, after, 0, secrecy[0]);
  }

  private static @Nullable Object member(Node node, String name) {
    int at = node.indexOf(name);
    return at < 0 ? null : node.value(at);
  }

  /** Adds a change. If not all fit, those of the lowest rank stay. */
  void add(
      Change.Op op,
      LazyPointer path,
      @Nullable Object before,
      @Nullable Object after,
      int rank,
      Secrecy secrecy) {
    add(op, path::spell, before, after, rank, secrecy);
  }

  private void add(
      Change.Op op,
      Supplier<Object> path,
      @Nullable Object before,
      @Nullable Object after,
      int rank,
      Secrecy secrecy) {
    items.add(new Item(op, path, mask(before, after, secrecy), mask(after, before, secrecy), rank));
  }

  private @Nullable Object mask(@Nullable Object value, @Nullable Object other, Secrecy secrecy) {
    // A setting that was not set is no more secret than its new value.
    boolean unset = value == null && !secrecy.masks(other);
    return unset ? null : masking.apply(value, secrecy);
  }

  int size() {
    return items.size();
  }

  /** Notes that there may be changes that were not found. */
  void markIncomplete() {
    incomplete = true;
  }

  StoredJson capture() {
    if (items.isEmpty()) {
      return new StoredJson(null, incomplete);
    }
    BoundedJson json = new BoundedJson();
    for (Item item : items) {
      if (!write(item, json, value -> json.whole(value, LEVEL))) {
        return captureCut();
      }
    }
    json.out().append(']');
    return json.fits() ? json.result(incomplete) : captureCut();
  }

  private StoredJson captureCut() {
    BoundedJson json = new BoundedJson();
    BitSet kept = new BitSet();
    LongStream.Builder sizes = LongStream.builder();
    long left = Limits.JSON_BYTES - 2;
    long forValues = left;
    for (int i :
        IntStream.range(0, items.size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> items.get(i).rank))
            .toList()) {
      Item item = items.get(i);
      long frame = FRAME_SIZE + json.size(item.path.get(), LEVEL);
      long before = json.size(item.before, LEVEL);
      long after = json.size(item.after, LEVEL);
      left -= frame + Math.min(before, LEAST_VALUE_ROOM) + Math.min(after, LEAST_VALUE_ROOM);
      if (left < 0) {
        break;
      }
      forValues -= frame;
      sizes.add(before).add(after);
      kept.set(i);
    }
    long share = BoundedJson.share(sizes.build().toArray(), forValues);
    kept.stream()
        .forEach(
            i ->
                write(
                    items.get(i),
                    json,
                    value -> {
                      json.within(value, LEVEL, share);
                      return true;
                    }));
    json.out().append(']');
    return json.result(true);
  }

  private static boolean write(Item item, BoundedJson json, Predicate<@Nullable Object> values) {
    StringBuilder out = json.out();
    out.append(out.isEmpty() ? '[' : ',')
        .append(
            switch (item.op) {
              case ADD -> "{\"op\":\"add\",\"path\":";
              case REMOVE -> "{\"op\":\"remove\",\"path\":";
              case REPLACE -> "{\"op\":\"replace\",\"path\":";
            });
    boolean written = json.whole(item.path.get(), LEVEL);
    if (item.op != Change.Op.ADD) {
      out.append(",\"before\":");
      written &= values.test(item.before);
    }
    if (item.op != Change.Op.REMOVE) {
      out.append(",\"after\":");
      written &= values.test(item.after);
    }
    out.append('}');
    return written;
  }
}
