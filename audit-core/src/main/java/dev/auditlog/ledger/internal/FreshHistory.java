package dev.auditlog.ledger.internal;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.history.History;
import dev.auditlog.internal.history.LedgerHead;
import dev.auditlog.internal.history.LedgerState;
import dev.auditlog.internal.history.LedgerWatch;
import dev.auditlog.internal.note.Trust;
import dev.auditlog.spi.AuditStore;

/** The history as a verification reads it: from the tables, with nothing taken from memory. */
final class FreshHistory {
  private final AuditStore store;
  private final Trust trust;
  private final LedgerWatch watch;
  private final Findings findings;
  private History history = History.EMPTY;

  FreshHistory(AuditStore store, Trust trust, LedgerWatch watch, Findings findings) {
    this.store = store;
    this.trust = trust;
    this.watch = watch;
    this.findings = findings;
  }

  /** Reads on as far as a head says, and reports what does not agree with it. */
  void readTo(LedgerHead head) {
    history = history.readOn(store, head);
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
      LedgerHead head = watch.readHead();
      if (!history.agreesWith(head)) {
        readTo(head);
      }
    } catch (IntegrityException e) {
      findings.ledger(e);
    }
    return history;
  }
}
