package dev.auditlog.jdbc.internal;

import dev.auditlog.internal.support.Threads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.ColonPrefixSqlParser;
import org.jdbi.v3.core.statement.SqlParser;

/**
 * Loads Jdbi's classes on another thread while the first store connects. In a cold JVM that takes
 * as long as opening H2 does. Thread-safe.
 */
public final class JdbiStart {
  /** Jdbi initialises this, and with it the flight recorder, in its first statement. */
  private static final String RECORDER = "org.jdbi.v3.core.statement.internal.JfrSupport";

  private static final AtomicBoolean BEGUN = new AtomicBoolean();
  private static final CompletableFuture<SqlParser> PARSER = new CompletableFuture<>();

  private JdbiStart() {}

  /** Starts the loading, unless that has been done. */
  public static void begin() {
    if (!BEGUN.getAndSet(true)) {
      try {
        Threads.daemon("start", JdbiStart::load).start();
      } catch (OutOfMemoryError noThread) {
        load();
      }
    }
  }

  /**
   * The parser of all stores, so that each finds in its cache what the others have run. Waits for
   * the loading, as two threads that initialise the same classes can deadlock.
   */
  static SqlParser parser() {
    begin();
    return Threads.result(PARSER);
  }

  private static void load() {
    try {
      Jdbi.create("jdbc:never-opened:");
      try {
        Class.forName(RECORDER, true, Jdbi.class.getClassLoader());
      } catch (ClassNotFoundException ignored) {
        // Another version of Jdbi starts as it will.
      }
      PARSER.complete(new ColonPrefixSqlParser());
    } catch (RuntimeException | Error e) {
      PARSER.completeExceptionally(e);
    }
  }
}
