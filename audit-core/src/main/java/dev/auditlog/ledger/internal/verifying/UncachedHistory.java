package dev.auditlog.ledger.internal.verifying;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryBytes;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.ledger.internal.state.HistorySummary;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.ledger.internal.state.LostRecords;
import dev.auditlog.spi.AuditStore;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The history as a verification reads it: from the tables, with nothing taken from memory. */
final class UncachedHistory {
  private final AuditStore store;
  private final TrustedKeys trust;
  private final LedgerTracker tracker;
  private final Findings findings;
  private History history = History.EMPTY;
  private Set<Long> lost = Set.of();
  private @Nullable LedgerHead readFor;

  UncachedHistory(AuditStore store, TrustedKeys trust, LedgerTracker tracker, Findings findings) {
    this.store = store;
    this.trust = trust;
    this.tracker = tracker;
    this.findings = findings;
  }

  /** Reads all records as far as a head says, and checks the stored summary on the way. */
  void readAll(LedgerHead head) {
    History summary =
        tracker
            .summary()
            .stored()
            .filter(stored -> stored.size() <= head.historySize())
            .orElse(null);
    if (summary != null) {
      history = history.readOn(store, summary.size(), head.size());
      if (Arrays.equals(history.hash(), summary.hash())
          && !Arrays.equals(HistoryBytes.write(history), HistoryBytes.write(summary))) {
        findings.beyondRepair(
            "The stored summary of the history says other things than the records. Delete the row '"
                + HistorySummary.NAME
                + "' of the state table, and restart the loggers.");
      }
    }
    readTo(head);
  }

  /** Takes the earlier records on trust, for a check of what came later. */
  void startFrom(LedgerState checked) {
    history = checked.history();
    readTo(checked.head());
  }

  History get() {
    return history;
  }

  /** Whether a record is changed or gone, and so counts for nothing. */
  boolean isLost(long number) {
    return lost.contains(number);
  }

  int lostCount() {
    return lost.size();
  }

  /** The history with the acts that were done since the verification began. */
  History latest() {
    try {
      LedgerHead head = tracker.readHead();
      if (readFor == null || !Arrays.equals(readFor.historyHash(), head.historyHash())) {
        readTo(head);
      }
    } catch (IntegrityException e) {
      findings.beyondRepair(e);
    }
    return history;
  }

  /** Reads on as far as a head says, and reports what does not agree with it. */
  private void readTo(LedgerHead head) {
    readFor = head;
    history = head.readHistory(store, history);
    try {
      head.trustedSigner(trust);
      lost =
          head.agreesWith(history)
              ? history.recovery().lostRecords()
              : LostRecords.find(store, head);
      if (head.agreesWith(history) || lost.isEmpty()) {
        new LedgerState(head, history).check(trust);
      } else {
        history = History.without(lost, store, head.historySize(), head.size());
      }
      findings.judgeBy(history);
      lost.forEach(
          number -> findings.lostRecord(number, history.recovery().lostRecords().contains(number)));
    } catch (IntegrityException e) {
      findings.beyondRepair(e);
    }
  }
}
