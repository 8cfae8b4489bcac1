package dev.auditlog.test.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.Direction;
import dev.auditlog.query.SortField;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Paging gives each entry exactly once, however many have the same time. */
abstract class PagesContract extends ContractGroup {
  PagesContract(AuditStoreContract contract) {
    super(contract);
  }

  /** Entries at one instant. Their source ids scatter the ids, so no order comes by luck. */
  private List<AuditEntry> logTies(int count) {
    List<AuditEntry> entries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      var event =
          event("action" + i % 2)
              .at(clock.instant())
              .sourceId("s" + i)
              .outcome(i % 3 == 0 ? Outcome.ERROR : Outcome.SUCCESS);
      entries.add((i % 4 == 0 ? event : event.actor("u" + i % 3).module("m" + i % 2)).build());
    }
    audit().logAll(entries);
    return entries;
  }

  @Test
  void everyOrderIsTotalByNumberAndByCursor() {
    List<AuditEntry> entries = logTies(23);

    for (SortField field : SortField.values()) {
      for (Direction direction : Direction.values()) {
        AuditQuery query = query().sortBy(field, direction);
        List<AuditEntry> expected = entries.stream().sorted(Model.order(field, direction)).toList();

        assertThat(
                IntStream.rangeClosed(1, 5)
                    .boxed()
                    .flatMap(n -> query.page(n, 5).entries().stream()))
            .as("pages by %s %s", field, direction)
            .containsExactlyElementsOf(expected);
        assertThat(Model.scrollThrough(query, 4, () -> {}))
            .as("scroll by %s %s", field, direction)
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void aCursorGivesEachEntryOnceWhileOthersWrite() {
    List<AuditEntry> entries = logTies(30);
    AtomicInteger written = new AtomicInteger();
    // One write has committed before each step, and another races it.
    List<CompletableFuture<AuditEntry>> racing = new ArrayList<>();
    Runnable write =
        () -> {
          event("late").at(clock.instant()).sourceId("late" + written.incrementAndGet()).log();
          racing.add(event("late").logAsync());
        };

    for (AuditQuery query :
        List.of(
            query(), query().oldestFirst(), query().sortBy(SortField.ACTOR_ID, Direction.DESC))) {
      assertThat(Model.scrollThrough(query, 7, write)).doesNotHaveDuplicates().containsAll(entries);
    }
    racing.forEach(CompletableFuture::join);
  }

  @Test
  void entriesOnAFrozenClockKeepTheOrderOfLogging() {
    List<AuditEntry> entries =
        IntStream.range(0, 12).mapToObj(i -> event("step" + i).log()).toList();

    assertThat(query().oldestFirst().list()).isEqualTo(entries);
  }

  @Test
  void aPageKnowsWhereItStands() {
    assertThat(describe(query().page(1, 5))).containsExactly(0, 0L, 0, true);
    logTies(10);

    assertThat(describe(query().page(1, 4))).containsExactly(4, 10L, 3, false);
    assertThat(describe(query().page(3, 4))).containsExactly(2, 10L, 3, true);
    assertThat(describe(query().page(2, 5))).containsExactly(5, 10L, 2, true);
    assertThat(describe(query().slice(4, 5))).containsExactly(5, 10L, 2, false);
    assertThat(describe(query().page(Integer.MAX_VALUE, 1000))).containsExactly(0, 10L, 1, true);
    assertThat(describe(query().slice(Long.MAX_VALUE, 1000))).containsExactly(0, 10L, 1, true);
    assertThat(query().scroll(10).nextCursor()).isEmpty();
  }

  private static List<Object> describe(AuditPage page) {
    return List.of(page.entries().size(), page.total(), page.totalPages(), page.isLast());
  }

  @Test
  void aStreamHoldsNoConnectionWhileItIsConsumed() {
    List<AuditEntry> entries = logTies(30);

    assertThat(query().stream().map(entry -> query().find(entry.id()).orElseThrow()))
        .containsExactlyInAnyOrderElementsOf(entries);
  }
}
