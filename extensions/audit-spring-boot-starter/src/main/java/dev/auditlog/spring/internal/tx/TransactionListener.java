package dev.auditlog.spring.internal.tx;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Follows one transaction for all its entries: Spring copies and sorts its callbacks at each turn,
 * so one for each entry would make a batch job quadratic. It belongs to the transaction's thread.
 */
public final class TransactionListener implements TransactionSynchronization {
  /** A long transaction's failures must not fill the heap, or all be lost in a crash. */
  private static final int MOST_KEPT = 1000;

  private final List<EnlistedEntry> enlistments = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> enlistedBefore = new IdentityHashMap<>();
  private final List<Kept> kept = new ArrayList<>();
  private int enlistedInTime;

  private record Kept(AuditLogger logger, AuditEntry entry) {}

  private TransactionListener() {}

  /** The watch of the transaction that is {@link Transactions#isOpen() open}. */
  public static TransactionListener current() {
    for (TransactionSynchronization each :
        TransactionSynchronizationManager.getSynchronizations()) {
      if (each instanceof TransactionListener watch) {
        return watch;
      }
    }
    TransactionListener watch = new TransactionListener();
    TransactionSynchronizationManager.registerSynchronization(watch);
    return watch;
  }

  void enlist(EnlistedEntry enlistment) {
    enlistments.add(enlistment);
  }

  /** A logger's entries that are stored if the transaction commits. */
  public List<AuditEntry> waiting(AuditLogger logger) {
    return Stream.concat(
            enlistments.stream().flatMap(each -> each.entryOf(logger).stream()),
            kept.stream().filter(each -> each.logger.equals(logger)).map(Kept::entry))
        .toList();
  }

  /** Forgets all entries, so that the end of the transaction logs none. */
  public void discard() {
    enlistments.clear();
    enlistedBefore.clear();
    kept.clear();
  }

  /** Queues an entry when the transaction ends, however it does. */
  void keep(AuditLogger logger, AuditEntry entry) {
    kept.add(new Kept(logger, entry));
    if (kept.size() >= MOST_KEPT) {
      release();
    }
  }

  @Override
  public void savepoint(Object savepoint) {
    enlistedBefore.put(savepoint, enlistments.size());
  }

  @Override
  public void savepointRollback(Object savepoint) {
    // A savepoint that is unknown here is older than the watch.
    enlistments
        .subList(enlistedBefore.getOrDefault(savepoint, 0), enlistments.size())
        .forEach(EnlistedEntry::undo);
  }

  @Override
  public void beforeCompletion() {
    enlistedInTime = enlistments.size();
  }

  @Override
  public void afterCompletion(int status) {
    release();
    TransactionOutcome ending =
        switch (status) {
          case STATUS_COMMITTED -> TransactionOutcome.COMMITTED;
          case STATUS_ROLLED_BACK -> TransactionOutcome.ROLLED_BACK;
          default -> TransactionOutcome.UNKNOWN;
        };
    for (int i = 0; i < enlistments.size(); i++) {
      enlistments.get(i).end(ending, i < enlistedInTime);
    }
  }

  private void release() {
    kept.forEach(each -> DeferredLogging.queue(each.logger, each.entry));
    kept.clear();
  }
}
