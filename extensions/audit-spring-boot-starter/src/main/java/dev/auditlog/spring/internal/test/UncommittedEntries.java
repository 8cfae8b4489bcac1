package dev.auditlog.spring.internal.test;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.spring.internal.tx.EnlistedEntry;
import dev.auditlog.spring.internal.tx.TransactionListener;
import dev.auditlog.test.internal.TestView;
import java.util.List;

/** One logger's entries that wait for the transaction of the test on this thread. */
record UncommittedEntries(AuditLogger logger) implements TestView.Uncommitted {
  static void showFor(AuditLogger logger) {
    TestView.of(logger).ifPresent(view -> view.follow(new UncommittedEntries(logger)));
  }

  @Override
  public void add(List<? extends AuditEntry> entries) {
    if (TestTransactions.isOpen()) {
      entries.forEach(entry -> EnlistedEntry.inCurrentTransaction(logger).standsFor(entry));
    }
  }

  @Override
  public List<AuditEntry> all() {
    return TestTransactions.isOpen() ? TransactionListener.current().waiting(logger) : List.of();
  }
}
