package dev.auditlog.test.internal;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.Tables;
import java.sql.Connection;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One test's way into a store in memory, which lets nothing through once closed. Such a store needs
 * no upkeep and no sync. Thread-safe.
 */
final class LentStore implements AuditStore {
  private final AuditStore store;
  private final Lender lender;
  private int calls;
  private boolean closed;

  /** Whoever owns the store. */
  interface Lender {
    /** Called once, with whether some call has yet to return. */
    void takeBack(boolean inUse);
  }

  LentStore(AuditStore store, Lender lender) {
    this.store = store;
    this.lender = lender;
  }

  @Override
  public <T> T query(Function<EntryTable, T> work) {
    return whileOpen(() -> store.query(work));
  }

  @Override
  public <T> Optional<T> queryWithTotals(Function<Tables, T> work) {
    return whileOpen(() -> store.queryWithTotals(work));
  }

  @Override
  public <T> T read(Function<Tables, T> work) {
    return whileOpen(() -> store.read(work));
  }

  @Override
  public <T> T transaction(Function<Tables, T> work) {
    return whileOpen(() -> store.transaction(work));
  }

  @Override
  public <T> T join(Connection connection, Function<Tables, T> work) {
    return whileOpen(() -> store.join(connection, work));
  }

  @Override
  public Optional<Instant> now() {
    return whileOpen(store::now);
  }

  @Override
  public List<Column> columns() {
    return store.columns();
  }

  @Override
  public int writers() {
    return store.writers();
  }

  @Override
  public void close() {
    boolean inUse;
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      inUse = calls > 0;
    }
    lender.takeBack(inUse);
  }

  private <T> T whileOpen(Supplier<T> call) {
    synchronized (this) {
      if (closed) {
        throw new StoreUnavailableException("The audit store is closed. Open a new one.");
      }
      calls++;
    }
    try {
      return call.get();
    } finally {
      synchronized (this) {
        calls--;
      }
    }
  }
}
