package dev.auditlog.test.contract;

import static java.util.Comparator.comparing;
import static java.util.Comparator.nullsFirst;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.AuditScroll;
import dev.auditlog.query.Direction;
import dev.auditlog.query.SortField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorting, counting and paging done the plain way, for a database to agree with. */
final class Model {
  private static final Comparator<String> BY_CODE_POINT =
      comparing(text -> text.codePoints().toArray(), Arrays::compare);

  private Model() {}

  static Comparator<AuditEntry> order(SortField field, Direction direction) {
    Comparator<AuditEntry> leading =
        switch (field) {
          case TIME -> comparing(AuditEntry::occurredAt);
          case MODULE -> (a, b) -> nullsFirst(BY_CODE_POINT).compare(a.module(), b.module());
          case ACTION -> comparing(AuditEntry::action, BY_CODE_POINT);
          case OUTCOME -> comparing(entry -> entry.outcome().name());
          case ACTOR_ID -> (a, b) -> nullsFirst(BY_CODE_POINT).compare(a.actorId(), b.actorId());
        };
    Comparator<AuditEntry> total =
        leading.thenComparing(AuditEntry::occurredAt).thenComparing(entry -> entry.id().toString());
    return direction == Direction.ASC ? total : total.reversed();
  }

  /** How often each value occurs, by falling count and then by value. */
  static List<Map.Entry<String, Long>> ranking(Stream<@Nullable String> values) {
    Map<String, Long> counts = new TreeMap<>(BY_CODE_POINT);
    values.filter(Objects::nonNull).forEach(value -> counts.merge(value, 1L, Long::sum));
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .toList();
  }

  static boolean containsIgnoringCase(@Nullable String text, String part) {
    return text != null && text.toUpperCase(Locale.ROOT).contains(part.toUpperCase(Locale.ROOT));
  }

  static List<AuditEntry> scrollThrough(AuditQuery query, int size, Runnable betweenSteps) {
    AuditScroll step = query.scroll(size);
    List<AuditEntry> entries = new ArrayList<>(step.entries());
    while (step.nextCursor().isPresent()) {
      betweenSteps.run();
      String cursor = step.nextCursor().orElseThrow();
      step = query.scroll(cursor, size);
      assertThat(step.entries())
          .as("entries after a cursor")
          .isNotEmpty()
          .doesNotContainAnyElementsOf(entries);
      entries.addAll(step.entries());
    }
    return entries;
  }
}
