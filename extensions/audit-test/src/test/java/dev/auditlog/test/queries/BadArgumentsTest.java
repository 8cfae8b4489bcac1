package dev.auditlog.test.queries;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.Outcome;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.Direction;
import dev.auditlog.query.SortField;
import dev.auditlog.test.AuditExtension;
import java.time.LocalDate;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BadArgumentsTest {
  @RegisterExtension
  static final AuditExtension AUDIT = AuditExtension.with(builder -> builder.maxPageSize(50));

  @Test
  void aNullFilterThrowsAndNeverMeansNoFilter(AuditLogger audit) {
    AuditQuery query = audit.query();

    assertRefused(() -> query.tenant(null), "tenant");
    assertRefused(() -> query.tenant(""), "tenant");
    assertRefused(() -> query.actor((String[]) null), "actor");
    assertRefused(() -> query.action("a", null), "action");
    assertRefused(() -> query.module((String) null), "module");
    assertRefused(() -> query.outcome((Outcome) null), "outcome");
    assertRefused(() -> query.subject(null), "subject");
    assertRefused(() -> query.resource("room", null), "resourceId");
    assertRefused(() -> query.requestId(null), "requestId");
    assertRefused(() -> query.detail("/a", null), "detail's value");
    assertRefused(() -> query.changed(null), "changed");
    assertRefused(() -> query.search(null), "search");
    assertRefused(() -> query.from(null), "from");
    assertRefused(() -> query.on(null), "on");
    assertRefused(() -> query.zone(null), "zone");
    assertRefused(() -> query.find(null), "id");
  }

  @Test
  void aBadArgumentNamesItselfAndTheAcceptedForm(AuditLogger audit) {
    AuditQuery query = audit.query();

    assertRefused(() -> query.page(0, 10), "The page number must be 1 or more");
    assertRefused(() -> query.page(1, 51), "The page size must be from 1 to 50");
    assertRefused(() -> query.slice(-1, 10), "offset must be 0 or more");
    assertRefused(() -> query.slice(0, 0), "limit must be from 1 to 50");
    assertRefused(() -> query.scroll(51), "The scroll size must be from 1 to 50");
    assertRefused(() -> query.scroll("nonsense", 5), "cursor is malformed");
    assertRefused(() -> query.statistics(51), "topActors must be from 0 to 50");
    assertRefused(() -> query.detail("nights", 4), "detail's pointer must be a JSON Pointer");
    assertRefused(() -> query.detail("/a", List.of(1)), "detail's value must be");
    assertRefused(() -> query.changed("/a~b"), "changed must be a JSON Pointer");
    assertRefused(() -> query.between(LocalDate.MAX, LocalDate.MIN), "between's first day");
    for (String name : List.of("2026", "2026-2", "2026-02-30", "2026-02; DROP", "２０２６-02")) {
      assertRefused(() -> query.partition(name), "partition must be a month (YYYY-MM");
    }
  }

  @Test
  void aCursorServesOneOrderOnly(AuditLogger audit) {
    audit.event("a").log();
    audit.event("b").log();
    String cursor = audit.query().scroll(null, 1).nextCursor().orElseThrow();

    assertRefused(
        () -> audit.query().oldestFirst().scroll(cursor, 1),
        "cursor belongs to a query with another order");
    assertRefused(
        () -> audit.query().sortBy(SortField.ACTION, Direction.DESC).scroll(cursor, 1),
        "cursor belongs");
  }

  private static void assertRefused(ThrowingCallable call, String start) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageStartingWith(start);
  }
}
