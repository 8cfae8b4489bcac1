package dev.auditlog.spring.internal.tx;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Follows one transaction for all its entries: Spring copies and sorts its callbacks at each turn,
 * so one for each entry would make a batch job quadratic. It belongs to the transaction's thread.
 */
final class TransactionListener implements TransactionSynchronization {
  /** A long transaction's failures must not fill the heap, or all be lost in a crash. */
  private static final int MOST_KEPT = 1000;

  private final List<EnlistedEntry> enlistments = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> enlistedBefore = new IdentityHashMap<>();
  private final List<Runnable> kept = new ArrayList<>();
  private int enlistedInTime;

  private TransactionListener() {}

  /** The watch of the transaction that is {@link Transactions#isOpen() open}. */
  static TransactionListener current() {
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

  /** Runs a delivery when the transaction ends, however it does. */
  void keep(Runnable delivery) {
    kept.add(delivery);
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
    kept.forEach(Runnable::run);
    kept.clear();
  }
}
