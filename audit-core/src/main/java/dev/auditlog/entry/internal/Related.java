package dev.auditlog.entry.internal;

import dev.auditlog.entry.RelatedResource;
import dev.auditlog.error.InvalidArgumentException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A related resource, and the JSON of a list of them. */
public record Related(String type, String id) implements RelatedResource {
  /** The most that an entry keeps. */
  public static final int MOST = 32;

  /** The list as a compact JSON array, or null if it is empty. */
  public static @Nullable String toJson(List<RelatedResource> all) {
    return all.isEmpty()
        ? null
        : all.stream()
            .map(each -> new Related(each.type(), each.id()).toJson())
            .collect(Collectors.joining(",", "[", "]"));
  }

  /**
   * This as a JSON object. Quotes are escaped, so a list's JSON contains this text only if it has
   * this item.
   */
  public String toJson() {
    return "{\"type\":" + JsonTree.write(type) + ",\"id\":" + JsonTree.write(id) + "}";
  }

  /** The resources in a parsed JSON array. Null has none. */
  public static List<RelatedResource> listOf(@Nullable Object tree) {
    if (tree == null) {
      return List.of();
    }
    if (!(tree instanceof List<?> items)) {
      throw malformed();
    }
    List<RelatedResource> all = new ArrayList<>(items.size());
    for (Object item : items) {
      if (!(item instanceof Map<?, ?> fields
          && fields.size() == 2
          && fields.get("type") instanceof String type
          && fields.get("id") instanceof String id)) {
        throw malformed();
      }
      all.add(new Related(type, id));
    }
    return all;
  }

  private static InvalidArgumentException malformed() {
    return new InvalidArgumentException(
        "related must be a JSON array of objects with the texts type and id.");
  }
}
