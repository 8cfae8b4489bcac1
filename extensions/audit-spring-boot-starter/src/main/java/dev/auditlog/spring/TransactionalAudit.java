package dev.auditlog.spring;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.spring.internal.tx.DeferredLogging;
import dev.auditlog.spring.internal.tx.EnlistedEntry;
import dev.auditlog.spring.internal.tx.TransactionOutcome;
import dev.auditlog.spring.internal.tx.Transactions;
import dev.auditlog.write.EntryBuilder;
import java.util.Objects;

/**
 * Finishes fluent entries with regard to the calling thread's Spring transaction. Thread-safe.
 *
 * <pre>{@code
 * audit.log(audit.event("order.place").resource("order", id));
 * }</pre>
 *
 * <p>There is a bean of this type for the default logger, and {@link #of} gives one for any other.
 * Hand it only entries that were begun on the same logger.
 */
public final class TransactionalAudit {
  private final AuditLogger logger;

  private TransactionalAudit(AuditLogger logger) {
    this.logger = logger;
  }

  /** For this logger. It is cheap to make, and needs no closing. */
  public static TransactionalAudit of(AuditLogger logger) {
    return new TransactionalAudit(Objects.requireNonNull(logger, "logger"));
  }

  /** Starts an entry, as {@link AuditLogger#event} does. */
  public EntryBuilder event(String action) {
    return logger.event(action);
  }

  /**
   * Logs the entry if the current transaction commits. It is written inside the transaction, unless
   * that is read-only or on another database: then it follows the commit. With no transaction, this
   * is {@link #logRegardless}.
   */
  public AuditEntry log(EntryBuilder entry) {
    if (!Transactions.isOpen()) {
      return logRegardless(entry);
    }
    EnlistedEntry enlistment = EnlistedEntry.inCurrentTransaction(logger);
    AuditEntry written = enlistment.write(entry);
    enlistment.whenEnded(
        ending -> {
          if (ending == TransactionOutcome.COMMITTED && !enlistment.carriedEntry()) {
            DeferredLogging.log(logger, written);
          }
        });
    return written;
  }

  /**
   * Logs the entry whatever becomes of the current transaction. Unlike {@link EntryBuilder#log()},
   * it never waits for a second connection while this thread may hold one: the entry is then
   * written after the transaction, and is durable when the outermost {@code @Transactional} method
   * has returned or the request has ended.
   */
  public AuditEntry logRegardless(EntryBuilder entry) {
    return DeferredLogging.log(logger, entry.build());
  }
}
