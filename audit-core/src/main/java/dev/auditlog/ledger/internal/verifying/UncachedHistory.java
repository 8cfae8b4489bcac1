package dev.auditlog.ledger.internal.verifying;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.spi.AuditStore;

/** The history as a verification reads it: from the tables, with nothing taken from memory. */
final class UncachedHistory {
  private final AuditStore store;
  private final TrustedKeys trust;
  private final LedgerTracker tracker;
  private final Findings findings;
  private History history = History.EMPTY;

  UncachedHistory(AuditStore store, TrustedKeys trust, LedgerTracker tracker, Findings findings) {
    this.store = store;
    this.trust = trust;
    this.tracker = tracker;
    this.findings = findings;
  }

  /** Reads on as far as a head says, and reports what does not agree with it. */
  void readTo(LedgerHead head) {
    history = head.readHistory(store, history);
    try {
      new LedgerState(head, history).check(trust);
    } catch (IntegrityException e) {
      findings.ledger(e);
    }
  }

  History get() {
    return history;
  }

  /** The history with the acts that were done since the verification began. */
  History latest() {
    try {
      LedgerHead head = tracker.readHead();
      if (!head.agreesWith(history)) {
        readTo(head);
      }
    } catch (IntegrityException e) {
      findings.ledger(e);
    }
    return history;
  }
}
