package dev.auditlog.ledger.internal.verifying;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.Verification;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.sealing.ReceiptBatch;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Segment;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One verification, from start to finish. Serves one thread, once. */
public final class VerificationRun {
  /** A write whose receipt is older than this has nearly always committed. */
  private static final Duration IN_FLIGHT = Duration.ofSeconds(2);

  private final AuditStore store;
  private final TrustedKeys trust;
  private final LedgerTracker tracker;
  private final Sealer sealer;
  private final Findings findings = new Findings();
  private final UncachedHistory history;

  public VerificationRun(
      AuditStore store, TrustedKeys trust, LedgerTracker tracker, Sealer sealer) {
    this.store = store;
    this.trust = trust;
    this.tracker = tracker;
    this.sealer = sealer;
    this.history = new UncachedHistory(store, trust, tracker, findings);
  }

  public Verification run(@Nullable CheckpointNote trusted, Ledger.Progress progress) {
    UUID horizon = EntryIds.next(Instant.now().minus(IN_FLIGHT));
    LedgerHead head;
    try {
      head = sealedHead();
    } catch (IntegrityException e) {
      findings.ledger(e);
      return findings.result(null, 0, 0);
    }
    history.readTo(head);
    if (trust.hasKeys() && !head.isSigned() && head.size() > 0) {
      findings.ledger(
          Problem.Kind.LEDGER,
          "The ledger's head is not signed, though this logger was given a key for it.");
    }
    long historySize = history.get().size();
    RowCheck rows = new RowCheck(store, history, horizon, findings);
    try (rows) {
      checkSegments(head, new TreeCheck(store, history, trusted, findings), rows, progress);
    }
    long unsealed = checkWaitingReceipts(head);
    checkDestroyedKeys();
    checkNothingIsBeyondTheHead();

    UnlistedRowCheck strays = new UnlistedRowCheck(store, tracker.tree(), findings);
    strays.checkImpossibleTimes();
    long older = strays.check(receipt -> Bytes.compare(receipt, horizon) >= 0);
    if (older != rows.presentBeforeHorizon() || history.latest().size() != historySize) {
      strays.check(receipt -> Bytes.compare(receipt, horizon) < 0);
    }
    progress.checked(head.size(), head.size());
    return findings.result(head, rows.present(), unsealed);
  }

  private LedgerHead sealedHead() {
    try {
      return sealer.seal().head();
    } catch (IntegrityException e) {
      LedgerHead head = tracker.readHead();
      LedgerHead seen = tracker.known().head();
      boolean shrank =
          head.size() < seen.size()
              || (head.size() == seen.size()
                  && !Arrays.equals(head.checkpoint().root(), seen.checkpoint().root()));
      findings.ledger(
          shrank ? Problem.Kind.INCONSISTENT : Problem.Kind.LEDGER, String.valueOf(e.getMessage()));
      return head;
    } catch (StoreUnavailableException e) {
      // An auditor's account may only read. If the store is really away, the next read says so.
      return tracker.readHead();
    } catch (AuditException e) {
      findings.ledger(Problem.Kind.LEDGER, "The ledger cannot be extended. " + e.getMessage());
      return tracker.readHead();
    }
  }

  private void checkSegments(
      LedgerHead head, TreeCheck tree, RowCheck rows, Ledger.Progress progress) {
    long reported = 0;
    progress.checked(0, head.size());
    Iterator<Segment> segments =
        tracker
            .tree()
            .segmentsFrom(Long.MIN_VALUE)
            .takeWhile(segment -> segment.first() < head.size())
            .iterator();
    while (segments.hasNext()) {
      Segment segment = segments.next();
      tree.add(segment).ifPresent(content -> rows.add(segment, content));
      if (segment.first() - reported >= 1000) {
        reported = segment.first();
        progress.checked(reported, head.size());
      }
    }
    rows.finish();
    tree.finish(head);
  }

  /** Returns how many entries wait to be sealed. */
  private long checkWaitingReceipts(LedgerHead head) {
    // With no signing key, all that can be told of a receipt is whether it claims to have a MAC.
    Predicate<Receipt> plausible =
        receipt -> sealer.isVouchedFor(receipt) && (!head.isSigned() || Receipts.hasMac(receipt));
    long waiting = 0;
    for (Iterator<ReceiptBatch> batches = ReceiptBatch.all(store, plausible).iterator();
        batches.hasNext(); ) {
      ReceiptBatch batch = batches.next();
      waiting += SegmentContent.of(batch.accepted()).lines().size();
      // One that another node sealed between the batch's two reads no longer waits.
      batch.refused().stream()
          .filter(receipt -> ReceiptBatch.find(store, receipt.id()).isPresent())
          .forEach(receipt -> refuse(receipt, plausible.test(receipt)));
    }
    return waiting;
  }

  private void refuse(Receipt receipt, boolean plausible) {
    List<ReceiptLine> lines = Receipts.lines(receipt);
    if (lines.isEmpty()) {
      findings.ledger(
          Problem.Kind.FORGED, "Receipt " + receipt.id() + " is malformed, and cannot be sealed.");
    }
    String fault =
        plausible
            ? "has a copy of its sealed receipt waiting to be sealed again."
            : "was not written with this log's signing key, and is not sealed.";
    lines.forEach(line -> findings.forged(line.id(), fault));
  }

  private void checkDestroyedKeys() {
    Set<UUID> destroyed = history.get().destroyedKeys().keySet();
    store
        .read(tables -> tables.keys().find(destroyed))
        .forEach(
            key ->
                findings.ledger(
                    Problem.Kind.KEY,
                    "Data key " + key.id() + " was destroyed, but is in the key table again."));
  }

  // The head is read last, so that whatever an honest node has added meanwhile is within it.
  private void checkNothingIsBeyondTheHead() {
    try {
      LedgerHead before = tracker.readHead();
      List<Segment> segments = store.read(tables -> tables.ledger().segmentsFrom(before.size(), 1));
      List<HistoryRow> records =
          store.read(tables -> tables.ledger().historyAfter(before.historySize(), 1));
      LedgerHead after = tracker.readHead();
      segments.stream()
          .filter(segment -> segment.first() >= after.size())
          .forEach(
              segment ->
                  findings.at(
                      segment.first(),
                      "The segment at position "
                          + segment.first()
                          + " lies beyond the ledger's head."));
      records.stream()
          .filter(record -> record.number() > after.historySize())
          .forEach(
              record ->
                  findings.ledger(
                      Problem.Kind.FORGED,
                      "History record " + record.number() + " was never sealed."));
    } catch (IntegrityException e) {
      findings.ledger(e);
    }
  }
}
