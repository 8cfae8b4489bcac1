package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Rounds;
import java.net.URLClassLoader;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import javax.sql.DataSource;

/**
 * What writing costs now and in 0.1.0, with no new field or index in use and the upkeep of the
 * totals included.
 */
final class WritingBesideRelease {
  /**
   * Just short of the time between two rounds of upkeep. One round ends each turn, and nothing is
   * written meanwhile.
   */
  private static final Duration TURN = Duration.ofMillis(9500);

  private WritingBesideRelease() {}

  /** Logs for a turn and gives the rate. Each version has a copy of this class. */
  public static final class Writer implements Callable<Double>, AutoCloseable {
    private final DataSource pool;
    private final String prefix;
    private final boolean bulk;
    private long written;

    public Writer(DataSource pool, String prefix, boolean bulk) {
      this.pool = pool;
      this.prefix = prefix;
      this.bulk = bulk;
      try (JdbcAuditStore store = store()) {
        store.maintain(Instant.now());
        store.maintain(Instant.now());
      }
    }

    /**
     * Each turn has a logger of its own, so that no background work falls into the other version's.
     */
    @Override
    public Double call() throws Exception {
      try (AuditLogger audit = open()) {
        Race.Work finish =
            () -> {
              Writing.sealing(audit).run();
              Rounds.count(audit);
            };
        Load load =
            bulk
                ? new Load(
                    Writing.BULK_THREADS,
                    Writing.BATCH,
                    n -> Writing.logAll(audit, n, Writing.BATCH, number -> Instant.now()),
                    finish)
                : new Load(16, 1, n -> Event.number(n).in(audit).log(), finish);
        double rate = load.runFor(TURN);
        written += load.written();
        return rate;
      }
    }

    @Override
    public void close() {
      try (AuditLogger audit = open()) {
        Race.expect(written, audit.query().count(), "Entries");
      }
    }

    private AuditLogger open() {
      return AuditLogger.builder(store()).writeTimeout(Duration.ofMinutes(1)).build();
    }

    private JdbcAuditStore store() {
      Thread thread = Thread.currentThread();
      ClassLoader outer = thread.getContextClassLoader();
      // Dialects are found through it.
      thread.setContextClassLoader(getClass().getClassLoader());
      try {
        return JdbcAuditStore.builder(pool).tablePrefix(prefix).build();
      } finally {
        thread.setContextClassLoader(outer);
      }
    }
  }

  static void run(Engine engine, Options options, Report report) throws Exception {
    if (!Version.hasRelease()) {
      report.progress("To compare writing with 0.1.0, set AUDIT_TEST_RELEASES.");
      return;
    }
    for (boolean bulk : List.of(true, false)) {

      try (Site site = new Site(engine);
          URLClassLoader now = Version.current();
          URLClassLoader then = Version.released();
          AutoCloseable current = Version.make(now, Writer.class, site.pool, "now_", bulk);
          AutoCloseable released = Version.make(then, Writer.class, site.pool, "then_", bulk)) {
        Race race = new Race();
        Series ours = race.enter(() -> (Double) ((Callable<?>) current).call());
        Series theirs = race.enter(() -> (Double) ((Callable<?>) released).call());
        race.run(2, options.rounds() + 2);
        report.compare(
            (bulk ? "`logAll`" : "`log()`, 16 threads") + ", with upkeep",
            "/s",
            ours,
            "0.1.0",
            theirs,
            Report.Target.atLeast(0.95).on(site));
      }
    }
  }
}
