package dev.auditlog.ledger.internal.sealing;

import dev.auditlog.internal.support.PagedStream;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Receipt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Waiting receipts, enough for one segment.
 *
 * @param accepted those that may be sealed
 * @param refused those that are malformed, not vouched for, or sealed already
 * @param last the last receipt read, after which the next batch starts
 * @param complete whether no receipt waited beyond these
 */
public record ReceiptBatch(
    List<Receipt> accepted, List<Receipt> refused, @Nullable UUID last, boolean complete) {
  private static final int SEGMENT_LEAVES = 2048;
  private static final int MAX_PAGE = 256;

  static ReceiptBatch gather(
      AuditStore store, @Nullable UUID after, Predicate<Receipt> vouchedFor) {
    List<Receipt> accepted = new ArrayList<>();
    List<Receipt> refused = new ArrayList<>();
    UUID last = after;
    int leaves = 0;
    for (int page = 8; ; ) {
      List<Receipt> receipts = waiting(store, last, page);
      Map<UUID, Long> sealed =
          receipts.isEmpty()
              ? Map.of()
              : store.read(
                  tables ->
                      tables.receipts().segmentsOf(receipts.stream().map(Receipt::id).toList()));
      for (Receipt receipt : receipts) {
        if (leaves >= SEGMENT_LEAVES) {
          return new ReceiptBatch(accepted, refused, last, false);
        }
        int lines = Receipts.lines(receipt).size();
        (lines > 0 && !sealed.containsKey(receipt.id()) && vouchedFor.test(receipt)
                ? accepted
                : refused)
            .add(receipt);
        leaves += Math.max(lines, 1);
        last = receipt.id();
      }
      if (receipts.size() < page || leaves >= SEGMENT_LEAVES) {
        return new ReceiptBatch(accepted, refused, last, receipts.size() < page);
      }
      // A receipt lists one row or a thousand, so go by those seen so far.
      page =
          Math.min(
              MAX_PAGE,
              1 + (SEGMENT_LEAVES - leaves) * (accepted.size() + refused.size()) / leaves);
    }
  }

  /** One batch after another, to the last waiting receipt. */
  public static Stream<ReceiptBatch> all(AuditStore store, Predicate<Receipt> vouchedFor) {
    return PagedStream.<ReceiptBatch>of(
        last ->
            last != null && last.complete
                ? List.of()
                : List.of(gather(store, last == null ? null : last.last, vouchedFor)),
        1);
  }

  /** The receipt with this id, if it is waiting. */
  public static Optional<Receipt> find(AuditStore store, UUID id) {
    long low = id.getLeastSignificantBits();
    UUID before = new UUID(id.getMostSignificantBits() - (low == 0 ? 1 : 0), low - 1);
    return waiting(store, before, 1).stream().filter(receipt -> receipt.id().equals(id)).findAny();
  }

  private static List<Receipt> waiting(AuditStore store, @Nullable UUID after, int limit) {
    return store.read(tables -> tables.receipts().waiting(after, limit));
  }
}
