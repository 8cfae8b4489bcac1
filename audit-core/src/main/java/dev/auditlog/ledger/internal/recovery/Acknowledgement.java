package dev.auditlog.ledger.internal.recovery;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.support.Retry;
import dev.auditlog.ledger.Verification;
import dev.auditlog.ledger.internal.history.Damage;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.proving.CheckpointText;
import dev.auditlog.ledger.internal.sealing.LedgerAppend;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.sealing.SealingRights;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.signing.Signer;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.LostRecords;
import dev.auditlog.ledger.internal.state.StoredTree;
import dev.auditlog.ledger.internal.verifying.VerificationResult;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Puts the damage that one verification found on the sealed record. Serves one thread, once. */
public final class Acknowledgement {
  private final MaintenanceContext context;
  private final VerificationResult found;
  private final String reason;
  private final StoredTree tree;
  private LedgerState state = LedgerState.EMPTY;
  private boolean recordsLost;

  public Acknowledgement(MaintenanceContext context, Verification found, String reason) {
    this.context = context;
    this.found = (VerificationResult) found;
    this.reason = reason;
    this.tree = new StoredTree(context.store());
  }

  public void seal() {
    Require.that(
        !found.intact(), "The verification found no problem, so there is nothing to acknowledge.");
    if (found.beyondRepair().isPresent()) {
      throw new IntegrityException(
          found.beyondRepair().get()
              + " No record can be sealed on that. Put the ledger's tables right, or call admin().restartLedger(reason).");
    }
    History remembered = context.tracker().known().history();
    List<Damage> parts = found.damage().parts();
    read(context.tracker().expected());
    // The first record may have to go on a ledger that the sealer refuses. It then makes that
    // sound.
    Retry.briefly(
        () -> {
          LedgerAppend step = first(parts.get(0));
          if (!context.store().transaction(step::applyTo)) {
            throw new StoreUnavailableException("The ledger's head keeps moving. Try again.");
          }
          return step;
        });
    parts.stream().skip(1).forEach(part -> context.sealer().record(event(part)));
    if (found.damage().checkpoints().size() + found.lostRecords().size() > 0) {
      LostHolds.placeAgain(context.sealer(), remembered);
    }
    context.sealer().seal();
  }

  private HistoryEvent event(Damage damage) {
    return HistoryEvent.acknowledgement(reason, found.problemCount(), damage);
  }

  /** The long part of the work, done once so that a busy ledger's head does not outrun each try. */
  private void read(Optional<CheckpointNote> expected) {
    readTo(context.tracker().readHead());
    LedgerHead head = state.head();
    boolean seesOtherDamage =
        expected
            .filter(
                checkpoint ->
                    !tree.isExtended(checkpoint, head)
                        && !state.abandons(checkpoint, context.trust())
                        && !found.damage().checkpoints().contains(Damage.nameOf(checkpoint)))
            .isPresent();
    if (seesOtherDamage
        || !tree.isExtended(CheckpointText.of(found.checkpoint().orElseThrow()), head)) {
      throw outOfDate();
    }
  }

  private void readTo(LedgerHead head) {
    head.trustedSigner(context.trust());
    tree.checkExtends(
        state.head().frontier(), head, "The ledger was rewritten just now. Verify again.");
    History history = state.history();
    if (state.size() == 0 || !Arrays.equals(head.historyHash(), state.head().historyHash())) {
      history = head.readHistory(context.store(), recordsLost ? History.EMPTY : history);
      recordsLost = !head.agreesWith(history);
      Set<Long> lost =
          recordsLost ? LostRecords.find(context.store(), head) : history.recovery().lostRecords();
      if (!lost.equals(found.lostRecords())) {
        throw outOfDate();
      }
      history =
          recordsLost
              ? History.without(lost, context.store(), head.historySize(), head.size())
              : history;
    }
    state = new LedgerState(head, history);
  }

  private LedgerAppend first(Damage damage) {
    readTo(context.tracker().readHead());
    LedgerHead head = state.head();
    // The record that named the key may be among the lost, so the head says which it is.
    Signer signer =
        head.isSigned()
            ? context.trust().signerFor(head.trustedSigner(context.trust()))
            : context.trust().signer();
    context.sealer().rights().requireMayMend(head.isSigned(), signer);
    SealingRights.requireUnderstood(state.history());
    HistoryEvent act =
        recordsLost || !damage.checkpoints().isEmpty()
            ? LostHolds.waitedFor(event(damage), found.lostRecords(), signer, context)
            : event(damage);
    return context.sealer().recording(state, act, signer);
  }

  private static InvalidArgumentException outOfDate() {
    return new InvalidArgumentException(
        "The verification is of another log, or this logger sees damage that it does not name. Verify again, with this logger.");
  }
}
