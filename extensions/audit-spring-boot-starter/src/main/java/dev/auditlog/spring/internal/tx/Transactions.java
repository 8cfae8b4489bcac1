package dev.auditlog.spring.internal.tx;

import dev.auditlog.AuditLogger;
import java.sql.Connection;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** What Spring has bound to the calling thread. */
public final class Transactions {
  private Transactions() {}

  /** Whether there is a transaction that work can still be added to. */
  public static boolean isOpen() {
    return TransactionSynchronizationManager.isActualTransactionActive()
        && TransactionSynchronizationManager.isSynchronizationActive();
  }

  /**
   * True in a transaction and its callbacks, beside a suspended one, and with an open session in
   * view.
   */
  static boolean mayHoldConnection() {
    return TransactionSynchronizationManager.isSynchronizationActive()
        || !TransactionSynchronizationManager.getResourceMap().isEmpty();
  }

  /**
   * The open transaction's connection, if it can write and is to the logger's database. Where two
   * databases have a transaction, Spring does not tell which of them its callbacks follow.
   */
  static @Nullable Connection connectionFor(AuditLogger logger) {
    DataSource pool = logger.dataSource().map(Transactions::poolBehind).orElse(null);
    if (pool == null || TransactionSynchronizationManager.isCurrentTransactionReadOnly()) {
      return null;
    }
    ConnectionHolder ours = null;
    for (Map.Entry<Object, Object> bound :
        TransactionSynchronizationManager.getResourceMap().entrySet()) {
      if (bound.getKey() instanceof DataSource source
          && bound.getValue() instanceof ConnectionHolder holder
          && isTransactional(source, holder)) {
        if (ours != null || !pool.equals(poolBehind(source))) {
          return null;
        }
        ours = holder;
      }
    }
    return ours == null ? null : ours.getConnection();
  }

  /** The data source without the proxies that would lend the library a transaction's connection. */
  public static DataSource poolBehind(DataSource source) {
    DelegatingDataSource proxy =
        source instanceof LazyConnectionDataSourceProxy lazy ? lazy : transactionAwareIn(source);
    DataSource target = proxy == null ? null : proxy.getTargetDataSource();
    return target == null ? source : poolBehind(target);
  }

  /** The transaction-aware proxy that this data source is or wraps. */
  public static @Nullable DelegatingDataSource transactionAwareIn(DataSource source) {
    DataSource inner = source;
    // Asking a pool or a router what it wraps can start it, or fail for want of a routing key.
    while (inner instanceof DelegatingDataSource delegating) {
      if (delegating instanceof TransactionAwareDataSourceProxy) {
        return delegating;
      }
      inner = delegating.getTargetDataSource();
    }
    return null;
  }

  // Spring also binds a connection that was merely used during another database's transaction, and
  // nobody commits that one. JPA's holder is not marked as synchronized; the other two kinds are.
  private static boolean isTransactional(DataSource source, ConnectionHolder holder) {
    return !holder.isSynchronizedWithTransaction() || new Probe(source).findsTransaction();
  }

  /** Only a transaction manager may ask a holder whether its transaction is active. */
  private static final class Probe extends DataSourceTransactionManager {
    private static final long serialVersionUID = 1L;

    Probe(DataSource source) {
      super(source);
    }

    boolean findsTransaction() {
      return isExistingTransaction(doGetTransaction());
    }
  }
}
