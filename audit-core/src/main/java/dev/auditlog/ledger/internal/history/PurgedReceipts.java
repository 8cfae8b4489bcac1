package dev.auditlog.ledger.internal.history;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Receipt;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Knows a receipt whose entries were purged, so that a copy of it is not sealed again, though
 * nothing is kept for each receipt. Immutable.
 *
 * <p>A receipt's id has the time of its write, under its MAC. An honest one is sealed within
 * seconds, so one that turns up although a purge has removed entries that were written after it,
 * and that are no older than its own, is a copy. A transaction can stay open for a while, so that
 * rule stops an hour short of the purge; younger receipts are listed until it reaches them.
 *
 * @param writtenBy the time of the latest purged receipt that the rule covers
 * @param entriesBy the time of the latest purged entry
 * @param later the purged receipts that the rule does not cover
 */
public record PurgedReceipts(Instant writtenBy, Instant entriesBy, Set<UUID> later) {
  public static final PurgedReceipts NONE =
      new PurgedReceipts(Instant.EPOCH, Instant.EPOCH, Set.of());

  private static final Duration IN_FLIGHT = Duration.ofHours(1);

  public boolean includes(Receipt receipt) {
    return later.contains(receipt.id())
        || (!timeOf(receipt.id()).isAfter(writtenBy)
            && Receipts.lines(receipt).stream()
                .noneMatch(line -> line.key().occurredAt().isAfter(entriesBy)));
  }

  PurgedReceipts plus(PurgedReceipts other) {
    Instant written = latest(writtenBy, other.writtenBy);
    return new PurgedReceipts(
        written,
        latest(entriesBy, other.entriesBy),
        ReceiptIds.of(later).with(other.later).only(id -> timeOf(id).isAfter(written)));
  }

  private static Instant timeOf(UUID receipt) {
    return EntryIds.timeOf(receipt).orElse(Instant.MAX);
  }

  private static Instant latest(Instant a, Instant b) {
    return a.isAfter(b) ? a : b;
  }

  /** Collects the receipts of one purge record. Serves one thread. */
  public static final class Builder {
    private final Instant settled;
    private final Set<UUID> later = new HashSet<>();
    private Instant writtenBy = Instant.EPOCH;
    private Instant entriesBy = Instant.EPOCH;

    /**
     * Takes the time from the earlier of this machine's clock, which receipts go by, and the
     * store's.
     */
    public Builder(AuditStore store) {
      this(
          Stream.concat(store.now().stream(), Stream.of(Instant.now()))
              .min(Instant::compareTo)
              .orElseThrow());
    }

    Builder(Instant now) {
      this.settled = now.minus(IN_FLIGHT);
    }

    public void add(ReceiptLine line) {
      Instant written = timeOf(line.receipt());
      if (written.isAfter(settled)) {
        later.add(line.receipt());
      } else {
        writtenBy = latest(writtenBy, written);
      }
      entriesBy = latest(entriesBy, line.key().occurredAt());
    }

    /** How many receipts the record would list. */
    public int listed() {
      return later.size();
    }

    /**
     * Also extends the rule to the receipts that earlier records listed an hour ago or more. Under
     * a retention of less than an hour, nothing else would ever take them off the list.
     */
    public PurgedReceipts build(PurgedReceipts earlier) {
      Instant written =
          earlier.later.stream()
              .map(PurgedReceipts::timeOf)
              .filter(time -> !time.isAfter(settled))
              .reduce(writtenBy, PurgedReceipts::latest);
      return new PurgedReceipts(written, entriesBy, Set.copyOf(later));
    }
  }
}
