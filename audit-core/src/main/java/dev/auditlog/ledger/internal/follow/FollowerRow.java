package dev.auditlog.ledger.internal.follow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.internal.JsonTree;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is stored of a follower. Immutable.
 *
 * @param holder the node that delivers, if any
 * @param writtenAt by the database's clock. It makes each writing differ from the last.
 */
record FollowerRow(Progress progress, @Nullable String holder, Instant writtenAt) {
  /** A damaged row reads as a start from the beginning, which skips nothing. */
  static FollowerRow parse(byte[] content) {
    try {
      Map<?, ?> json = (Map<?, ?>) requireNonNull(JsonTree.parse(new String(content, UTF_8)));
      return new FollowerRow(
          new Progress(
              new Bookmark(
                  number(json, "position"),
                  ((List<?>) requireNonNull(json.get("trees")))
                      .stream().map(pair -> tree((List<?>) pair)).toList()),
              number(json, "expired"),
              number(json, "skipped"),
              Math.toIntExact(number(json, "failures")),
              (String) json.get("lastError"),
              Boolean.TRUE.equals(json.get("stopped"))),
          (String) json.get("holder"),
          Instant.parse((String) requireNonNull(json.get("writtenAt"))));
    } catch (RuntimeException damaged) {
      return new FollowerRow(
          Progress.startingAt(Bookmark.START)
              .failed("Its stored position was damaged, so it started from the beginning."),
          null,
          Instant.EPOCH);
    }
  }

  byte[] bytes() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("position", progress.position());
    json.put(
        "trees",
        progress.bookmark().trees().stream()
            .map(tree -> List.of(tree.size(), tree.root()))
            .toList());
    json.put("expired", progress.expired());
    json.put("skipped", progress.skipped());
    json.put("failures", progress.failures());
    json.put("lastError", progress.lastError());
    json.put("stopped", progress.stopped());
    json.put("holder", holder);
    json.put("writtenAt", writtenAt.toString());
    return JsonTree.write(json).getBytes(UTF_8);
  }

  private static Bookmark.Tree tree(List<?> pair) {
    return new Bookmark.Tree(((Number) pair.get(0)).longValue(), (String) pair.get(1));
  }

  private static long number(Map<?, ?> json, String name) {
    return ((Number) requireNonNull(json.get(name))).longValue();
  }
}
