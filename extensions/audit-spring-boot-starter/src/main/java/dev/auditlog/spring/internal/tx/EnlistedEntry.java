package dev.auditlog.spring.internal.tx;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.write.EntryBuilder;
import java.sql.Connection;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One entry's stake in a transaction. It belongs to the transaction's thread. */
public final class EnlistedEntry {
  private final AuditLogger logger;

  private @Nullable AuditEntry entry;
  private boolean joined;
  private boolean undone;
  private boolean inTime;
  private @Nullable TransactionOutcome ending;
  private @Nullable Consumer<TransactionOutcome> listener;

  private EnlistedEntry(AuditLogger logger) {
    this.logger = logger;
  }

  /** Follows the transaction that is {@link Transactions#isOpen() open}. */
  public static EnlistedEntry inCurrentTransaction(AuditLogger logger) {
    EnlistedEntry enlistment = new EnlistedEntry(logger);
    TransactionListener.current().enlist(enlistment);
    return enlistment;
  }

  /** Writes the entry in the transaction if that can take it, and else only builds it. */
  public AuditEntry write(EntryBuilder builder) {
    Connection connection = Transactions.connectionFor(logger);
    AuditEntry written = connection == null ? builder.build() : builder.logIn(connection);
    joined = connection != null;
    standsFor(written);
    return written;
  }

  /** Says which entry it is that a commit would keep. */
  public void standsFor(AuditEntry written) {
    entry = written;
  }

  Optional<AuditEntry> entryOf(AuditLogger owner) {
    return Optional.ofNullable(entry).filter(any -> !undone && logger.equals(owner));
  }

  /**
   * Whether the commit is sure to have covered the entry. Work in an {@code afterCommit} callback
   * still finds a transaction, but comes too late for it.
   */
  public boolean carriedEntry() {
    return joined && inTime;
  }

  /** Calls the listener when the transaction has ended, or now if it has. */
  public void whenEnded(Consumer<TransactionOutcome> listener) {
    if (ending == null) {
      this.listener = listener;
    } else {
      listener.accept(ending);
    }
  }

  void undo() {
    undone = true;
  }

  void end(TransactionOutcome ofTransaction, boolean inTime) {
    this.inTime = inTime;
    ending = undone ? TransactionOutcome.ROLLED_BACK : ofTransaction;
    if (listener != null) {
      listener.accept(ending);
    }
  }
}
