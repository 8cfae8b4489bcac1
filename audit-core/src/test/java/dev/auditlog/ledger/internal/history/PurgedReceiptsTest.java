package dev.auditlog.ledger.internal.history;

import static dev.auditlog.ledger.internal.history.PurgedReceipts.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PurgedReceiptsTest {
  private static final Instant NOW = Instant.parse("2026-02-20T12:00:00Z");
  private static final Instant LAST_MONTH = NOW.minus(Duration.ofDays(30));

  private final PurgedReceipts.Builder purge = new PurgedReceipts.Builder(NOW);

  @Test
  void anOldReceiptIsKnownByItsTimeAndAYoungOneByItsId() {
    Receipt old = receipt(LAST_MONTH, LAST_MONTH);
    Receipt young = receipt(NOW.minusSeconds(60), LAST_MONTH);
    Stream.of(old, young).map(Receipts::lines).flatMap(List::stream).forEach(purge::add);

    PurgedReceipts purged = NONE.plus(purge.build(NONE));

    assertThat(purged.later()).containsExactly(young.id());
    assertThat(List.of(old, young)).allMatch(purged::includes);
  }

  @Test
  void honestLatecomersAreNotTakenForCopies() {
    Receipts.lines(receipt(NOW.minusSeconds(7200), LAST_MONTH)).forEach(purge::add);
    Receipts.lines(receipt(NOW.minusSeconds(60), LAST_MONTH)).forEach(purge::add);

    Receipt backdatedInAnOpenTransaction = receipt(NOW.minusSeconds(600), LAST_MONTH);
    Receipt inATransactionOfADay = receipt(NOW.minusSeconds(86_400), NOW.minusSeconds(86_400));
    assertThat(List.of(backdatedInAnOpenTransaction, inATransactionOfADay))
        .noneMatch(purge.build(NONE)::includes);
  }

  @Test
  void theListEmptiesAsTheRuleReachesIt() {
    Receipt young = receipt(NOW, LAST_MONTH);
    Receipts.lines(young).forEach(purge::add);
    PurgedReceipts.Builder next = new PurgedReceipts.Builder(NOW.plusSeconds(7200));
    Receipts.lines(receipt(NOW.plusSeconds(1), LAST_MONTH)).forEach(next::add);

    PurgedReceipts purged = purge.build(NONE).plus(next.build(NONE));

    assertThat(purged.later()).isEmpty();
    assertThat(purged.includes(young)).isTrue();
  }

  @Test
  void aRetentionOfMinutesListsOnlyTheLastHour() {
    List<Receipt> gone = new ArrayList<>();
    PurgedReceipts purged = NONE;
    for (int minute = 0; minute < 300; minute++) {
      Instant written = NOW.plusSeconds(60L * minute);
      gone.add(receipt(written, written));
      PurgedReceipts.Builder next = new PurgedReceipts.Builder(written.plusSeconds(60));
      Receipts.lines(gone.get(minute)).forEach(next::add);
      purged = purged.plus(next.build(purged));
    }

    assertThat(purged.later()).hasSize(59);
    assertThat(gone).allMatch(purged::includes);
  }

  private static Receipt receipt(Instant written, Instant occurred) {
    Row row =
        Row.builder()
            .set(Column.ID, EntryIds.next(occurred))
            .set(Column.OCCURRED_AT, occurred)
            .build();
    return Receipts.of(EntryIds.next(written), List.of(EncodedRow.of(row, List.of())), null);
  }
}
