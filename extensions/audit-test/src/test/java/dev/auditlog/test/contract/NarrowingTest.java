package dev.auditlog.test.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.test.AuditExtension;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Whatever is added to a query, and whatever is typed, it finds nothing that it did not find
 * before. Seeded.
 */
@ExtendWith(AuditExtension.class)
class NarrowingTest {
  private static final int TRIES = Integer.getInteger("audit.tries", 400);
  private static final List<String> PIECES =
      List.of(
          "tenant:",
          "tenant:T",
          "withoutTenant:true",
          "withoutTenant:false",
          "action:",
          "actor:",
          "on:2026-03-08",
          "from:",
          "to:2026-03-01",
          "zone:",
          "+14:00",
          "-12:00",
          "zone:-12:00",
          "sortBy:actor",
          "direction:",
          "involving:t:",
          "detail/",
          "x",
          "~",
          "changed:/",
          "partition:",
          "current",
          "matching:",
          "t",
          "a",
          "1",
          " ",
          " ",
          " ",
          " ",
          "-",
          "-",
          "*",
          "\"",
          "“",
          "”",
          "\\",
          ":",
          ",",
          "\0",
          "\ud800",
          "😀",
          "' OR 1=1 --",
          "%",
          "\n",
          "\u00a0");

  private final RandomLog random = new RandomLog(17, true);
  private AuditQuery all;

  @BeforeEach
  void logSome(AuditLogger audit) {
    all = audit.query();
    audit.logAll(IntStream.range(0, 120).mapToObj(i -> random.entry(audit, i)).toList());
  }

  @Test
  void noCombinationWidensAQuery() {
    int narrower = 0;
    for (int i = 0; i < TRIES; i++) {
      AuditQuery permission = filtered(all.zone(random.zone()));
      List<AuditEntry> allowed = permission.list();
      List<AuditEntry> found = combined(permission, 3).list();
      assertThat(allowed).as("try %d", i).containsAll(found);
      narrower += !found.isEmpty() && found.size() < allowed.size() ? 1 : 0;
    }
    assertThat(narrower).isGreaterThan(TRIES / 20);
  }

  @Test
  void anyTextIsRefusedWithItsPlaceOrNarrows() {
    AuditQuery permission =
        all.tenant("t").between(LocalDate.of(2026, 3, 1), LocalDate.of(2026, 3, 28));
    List<AuditEntry> allowed = permission.list();
    int refused = 0;
    for (int i = 0; i < 10 * TRIES; i++) {
      String text = text();
      AuditQuery typed;
      try {
        typed = permission.matching(text);
      } catch (InvalidArgumentException e) {
        assertThat(e).as(text).hasMessageMatching("matching, at character [1-9][0-9]*: \\P{C}+");
        refused++;
        continue;
      }
      assertThat(allowed).as(text).containsAll(typed.list());
    }
    assertThat(refused).isBetween(TRIES, 9 * TRIES);
  }

  private AuditQuery combined(AuditQuery start, int depth) {
    if (depth == 0) {
      return filtered(start);
    }
    AuditQuery other = combined(random.below(2) == 0 ? all : all.zone(random.zone()), depth - 1);
    return switch (random.below(4)) {
      case 0 -> start.anyOf(other, filtered(all));
      case 1 -> start.except(other);
      case 2 -> combined(start.anyOf(other, all), depth - 1);
      default -> typed(start.anyOf(other, start));
    };
  }

  private AuditQuery typed(AuditQuery query) {
    try {
      return query.matching(text());
    } catch (InvalidArgumentException e) {
      return query;
    }
  }

  private AuditQuery filtered(AuditQuery query) {
    return random.filter(ZoneOffset.UTC).call().apply(query, all);
  }

  private String text() {
    return Stream.generate(() -> random.pick(PIECES))
        .limit(random.below(8))
        .collect(Collectors.joining());
  }
}
