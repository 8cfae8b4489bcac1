package dev.auditlog.spring.internal.tx;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.write.EntryBuilder;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** One entry's stake in a transaction. It belongs to the transaction's thread. */
public final class Enlistment implements TransactionSynchronization {
  private final AuditLogger logger;
  private final List<Object> laterSavepoints = new ArrayList<>();
  private boolean joined;
  private boolean undone;
  private boolean inTime;
  private @Nullable Ending ending;
  private @Nullable Consumer<Ending> listener;

  private Enlistment(AuditLogger logger) {
    this.logger = logger;
  }

  /** Follows the transaction that is {@link Transactions#isOpen() open}. */
  public static Enlistment inCurrentTransaction(AuditLogger logger) {
    Enlistment enlistment = new Enlistment(logger);
    TransactionSynchronizationManager.registerSynchronization(enlistment);
    return enlistment;
  }

  /** Writes the entry in the transaction if that can take it, and else only builds it. */
  public AuditEntry write(EntryBuilder entry) {
    Connection connection = Transactions.connectionFor(logger);
    if (connection == null) {
      return entry.build();
    }
    AuditEntry written = entry.logIn(connection);
    joined = true;
    return written;
  }

  /**
   * Whether the commit is sure to have covered the entry. Work in an {@code afterCommit} callback
   * still finds a transaction, but comes too late for it.
   */
  public boolean carriedEntry() {
    return joined && inTime;
  }

  /** Calls the listener when the transaction has ended, or now if it has. */
  public void whenEnded(Consumer<Ending> listener) {
    if (ending == null) {
      this.listener = listener;
    } else {
      listener.accept(ending);
    }
  }

  @Override
  public void savepoint(Object savepoint) {
    if (!undone) {
      laterSavepoints.add(savepoint);
    }
  }

  @Override
  public void savepointRollback(Object savepoint) {
    undone |= laterSavepoints.lastIndexOf(savepoint) < 0;
  }

  @Override
  public void beforeCompletion() {
    inTime = true;
  }

  @Override
  public void afterCompletion(int status) {
    if (undone || status == STATUS_ROLLED_BACK) {
      ending = Ending.ROLLED_BACK;
    } else {
      ending = status == STATUS_COMMITTED ? Ending.COMMITTED : Ending.UNKNOWN;
    }
    if (listener != null) {
      listener.accept(ending);
    }
  }
}
