package dev.auditlog.spring.internal.test;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.spring.internal.tx.EnlistedEntry;
import dev.auditlog.spring.internal.tx.TransactionListener;
import dev.auditlog.spring.internal.tx.UnwrittenEntries;
import dev.auditlog.test.internal.TestView;
import java.util.List;
import java.util.stream.Stream;

/** One logger's entries that wait for the transaction of the test on this thread. */
record UncommittedEntries(AuditLogger logger, List<UnwrittenEntries> others)
    implements TestView.Uncommitted {
  static void showFor(AuditLogger logger, List<UnwrittenEntries> others) {
    TestView.of(logger).ifPresent(view -> view.follow(new UncommittedEntries(logger, others)));
  }

  @Override
  public void add(List<? extends AuditEntry> entries) {
    if (TestTransactions.isOpen()) {
      entries.forEach(entry -> EnlistedEntry.inCurrentTransaction(logger).standsFor(entry));
    }
  }

  @Override
  public List<AuditEntry> all() {
    return TestTransactions.isOpen()
        ? Stream.concat(
                TransactionListener.current().waiting(logger).stream(),
                others.stream().flatMap(each -> each.of(logger).stream()))
            .toList()
        : List.of();
  }
}
