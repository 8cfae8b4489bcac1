package dev.auditlog.ledger.internal.recovery;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.history.Recovery;
import dev.auditlog.ledger.internal.sealing.LedgerAppend;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.signing.Signer;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.tree.Frontier;
import dev.auditlog.ledger.internal.tree.SegmentNodes;
import dev.auditlog.ledger.internal.verifying.VerificationResult;
import dev.auditlog.ledger.internal.verifying.VerificationRun;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Head;
import dev.auditlog.spi.Segment;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Starts the ledger anew, beside what is left of the old one. Serves one thread, once.
 *
 * <p>Nothing is deleted. The new tree begins at a power of two beyond every position in use, and
 * all before that is one subtree with a made-up hash, which a last segment supplies. The history is
 * taken as it is found.
 */
public final class LedgerRestart {
  private static final long MAX_POSITION = 1L << 56;

  private final MaintenanceContext context;
  private final AuditStore store;
  private final String reason;

  public LedgerRestart(MaintenanceContext context, String reason) {
    this.context = context;
    this.store = context.store();
    this.reason = reason;
  }

  /** Returns how many rows it sealed again. */
  public long run() {
    History remembered = context.tracker().known().history();
    if (!isUnfinished()) {
      VerificationResult found =
          new VerificationRun(store, context.tracker(), context.sealer(), null)
              .checkAll((positions, total) -> {});
      Require.that(
          found.beyondRepair().isPresent(),
          "The ledger's head and hashes are sound, so it was not started anew. Use acknowledge(...) for other damage.");
      begin();
      LostHolds.placeAgain(context.sealer(), remembered);
    }
    context.sealer().seal();
    long rows = new Resealing(context).run();
    context.sealer().record(HistoryEvent.restartEnd());
    return rows;
  }

  private boolean isUnfinished() {
    try {
      Recovery.Restart restart = context.tracker().current().history().recovery().restart();
      return restart != null && !restart.finished();
    } catch (IntegrityException e) {
      return false;
    }
  }

  private void begin() {
    Optional<Head> stored = store.read(tables -> tables.ledger().head());
    long origin = origin(stored);
    Set<Long> lost = History.unusable(store, origin);
    History found = History.without(lost, store, Long.MAX_VALUE, origin);
    Signer signer = context.trust().signer();
    context
        .sealer()
        .rights()
        .requireMayMend(
            found.signingKey().isPresent() || context.tracker().known().head().isSigned(), signer);

    byte[] none = new byte[Sha256.LENGTH];
    Frontier before =
        new Frontier(origin - 1, Collections.nCopies(Long.bitCount(origin - 1), none));
    SegmentNodes bridge = SegmentNodes.of(before, List.of(none));
    LedgerAppend step =
        context
            .sealer()
            .recording(
                new LedgerState(LedgerHead.of(bridge.after(), found, null), found),
                LostHolds.waitedFor(HistoryEvent.restart(reason, found), lost, signer, context),
                signer);
    boolean begun =
        store.transaction(
            tables -> {
              if (!tables
                  .ledger()
                  .replaceHead(stored.map(Head::size).orElse(0L), step.to().head().stored())) {
                return false;
              }
              tables.ledger().insertSegment(new Segment(origin - 1, 1, bridge.bytes(), null, null));
              tables.ledger().insertSegment(step.segment());
              tables.ledger().insertHistory(requireNonNull(step.record()));
              return true;
            });
    if (!begun) {
      throw new StoreUnavailableException(
          "Another logger has moved the ledger's head. Stop the others, and try again.");
    }
  }

  /** A position beyond all that any segment, record or checkpoint has had. */
  private long origin(Optional<Head> stored) {
    long used =
        Collections.max(
            List.of(
                1L,
                stored.map(Head::size).filter(size -> size < MAX_POSITION).orElse(0L),
                context.tracker().expected().map(CheckpointNote::size).orElse(0L),
                History.rows(store, 0)
                    .mapToLong(row -> row.position() + 1)
                    .filter(end -> end < MAX_POSITION)
                    .max()
                    .orElse(0),
                store
                    .read(tables -> tables.ledger().segmentAt(Long.MAX_VALUE))
                    .map(last -> Math.max(last.first() + 1, last.end()))
                    .orElse(0L)));
    if (used >= MAX_POSITION) {
      throw new IntegrityException(
          "The last segment has a position that no log reaches. Delete it first.");
    }
    // Twice as far, for checkpoints that others have seen and this logger has not.
    return Long.highestOneBit(used) << 2;
  }
}
