package dev.auditlog.test.internal;

import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.jdbc.internal.h2.EmbeddedH2;
import dev.auditlog.spi.AuditStore;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Lends empty stores in memory, each to one test at a time. Emptying a database for the next test
 * costs a fraction of making one. Thread-safe.
 */
public final class MemoryStores implements AutoCloseable {
  private final Deque<Database> idle = new ArrayDeque<>();
  private boolean closed;

  private record Database(EmbeddedH2 h2, AuditStore store) {
    static Database open() {
      EmbeddedH2 h2 = EmbeddedH2.inMemory();
      try {
        return new Database(h2, JdbcAuditStore.of(h2.dataSource()));
      } catch (RuntimeException | Error e) {
        h2.close();
        throw e;
      }
    }

    void close() {
      store.close();
      h2.close();
    }
  }

  /** A store that acts as {@link JdbcAuditStore#inMemory()} does. Closing it gives it back. */
  public AuditStore lend() {
    Database used = takeIdle();
    Database database = used == null ? Database.open() : used;
    return new LentStore(database.store, inUse -> takeBack(database, inUse));
  }

  /** Closes the idle databases, and each of the others when it comes back. */
  @Override
  public synchronized void close() {
    closed = true;
    idle.forEach(Database::close);
    idle.clear();
  }

  private synchronized @Nullable Database takeIdle() {
    return idle.poll();
  }

  /** A call that is still under way could write into the next test's log. */
  private void takeBack(Database database, boolean inUse) {
    if (inUse || !database.h2.empty() || !keep(database)) {
      database.close();
    }
  }

  private synchronized boolean keep(Database database) {
    return !closed && idle.offerFirst(database);
  }
}
