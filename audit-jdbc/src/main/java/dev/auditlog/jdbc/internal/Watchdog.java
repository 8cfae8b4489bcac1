package dev.auditlog.jdbc.internal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Aborts a connection unless closed in time. */
final class Watchdog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);

  private final CompletableFuture<Boolean> finished = new CompletableFuture<>();

  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for the alarm.
  Watchdog(Connection connection, int millis) {
    finished
        .completeOnTimeout(false, millis, TimeUnit.MILLISECONDS)
        .thenAccept(
            inTime -> {
              if (!inTime) {
                // Aborting may block too, and the timer's thread is the whole JVM's.
                Thread thread = new Thread(() -> abort(connection), "audit-abort");
                thread.setDaemon(true);
                thread.start();
              }
            });
  }

  private static void abort(Connection connection) {
    try {
      connection.abort(Runnable::run);
    } catch (SQLException | RuntimeException e) {
      LOG.warn("A hung connection could not be aborted.", Faults.ofStatement(e));
    }
  }

  @Override
  public void close() {
    finished.complete(true);
  }
}
