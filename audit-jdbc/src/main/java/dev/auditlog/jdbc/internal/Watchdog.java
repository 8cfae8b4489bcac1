package dev.auditlog.jdbc.internal;

import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends a call into a driver, unless closed in time. */
final class Watchdog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);

  private final CompletableFuture<Boolean> finished = new CompletableFuture<>();

  /** Aborts the connection, or cancels the statement. */
  interface Remedy {
    void apply() throws SQLException;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for the alarm.
  Watchdog(Remedy remedy, int millis) {
    finished
        .completeOnTimeout(false, millis, TimeUnit.MILLISECONDS)
        .thenAccept(
            inTime -> {
              if (!inTime) {
                // The remedy may block too, and the timer's thread is the whole JVM's.
                Thread thread = new Thread(() -> attempt(remedy), "audit-abort");
                thread.setDaemon(true);
                thread.start();
              }
            });
  }

  private static void attempt(Remedy remedy) {
    try {
      remedy.apply();
    } catch (SQLException | RuntimeException e) {
      LOG.warn("A hung statement could not be ended.", Faults.ofStatement(e));
    }
  }

  @Override
  public void close() {
    finished.complete(true);
  }
}
