package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Follower;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.process.Patience;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The rows about a named follower: whether it keeps up, and what it costs when idle. */
record Following(Engine engine, Options options, Report report) {
  /** A round is this much longer, so that a follower that is too slow falls far behind. */
  private static final int SUSTAINED = 10;

  private static final Duration IDLE = Duration.ofSeconds(56);

  /** Writes each entry as JSON, as every real one must, and sends it nowhere. */
  private static final class Counting implements Follower {
    final AtomicLong entries = new AtomicLong();
    final AtomicLong characters = new AtomicLong();

    @Override
    public void accept(List<SealedEntry> page) {
      page.forEach(one -> characters.addAndGet(one.entry().toJson().length()));
      entries.addAndGet(page.size());
    }
  }

  void run() throws Exception {
    underLoad();
    // The embedded store has no pool to watch.
    if (engine != Engine.H2) {
      idle();
    }
  }

  private void underLoad() throws Exception {
    Counting follower = new Counting();
    try (Site site = new Site(engine);
        AuditLogger followed = site.logger("followed_").follow("count", follower).build();
        AuditLogger alone = site.logger("alone_").build()) {
      Load with = inBulk(followed);
      Load without = inBulk(alone);
      Duration round = options.round().multipliedBy(SUSTAINED);
      Series delivered = new Series();
      Series behind = new Series();
      Race race = new Race();
      Series written =
          race.enter(
              () -> {
                long before = with.written();
                double rate = with.runFor(round);
                double late =
                    Race.millis(
                        () ->
                            Patience.until(
                                "all is delivered",
                                () -> follower.entries.get() >= with.written()));
                long count = with.written() - before;
                // The first round only warms up.
                if (before > 0) {
                  behind.add(late);
                  delivered.add(count / (count / rate + late / 1000));
                }
                return rate;
              });
      Series unfollowed = race.enter(() -> without.runFor(round));
      race.run(1, Math.min(options.rounds(), 3));
      report.compare(
          "A follower of `logAll`", "/s", delivered, "the writers", written, Report.Target.NONE);
      report.state(
          "Its last entry, after the last seal", Report.figure(behind.median()) + " ms", "");
      report.compare(
          "`logAll` with a follower", "/s", written, "none", unfollowed, Report.Target.NONE);
      Race.expect(with.written(), follower.entries.get(), "Delivered entries");
    }
  }

  private static Load inBulk(AuditLogger audit) {
    return new Load(
        Writing.BULK_THREADS,
        Writing.BATCH,
        first -> Writing.logAll(audit, first, Writing.BATCH, number -> Instant.now()),
        Writing.sealing(audit));
  }

  /** Three loggers on one log, side by side. The first has no follower, and the last one waits. */
  private void idle() throws Exception {
    try (Site site = new Site(engine)) {
      site.store("audit_").close();
      List<CountingPool> pools =
          List.of(
              new CountingPool(site.pool),
              new CountingPool(site.pool),
              new CountingPool(site.pool));
      try (AuditLogger plain = on(pools.get(0)).build();
          AuditLogger active = on(pools.get(1)).follow("idle", new Counting()).build();
          AuditLogger waiting = on(pools.get(2)).follow("idle", new Counting()).build()) {
        Patience.pause(Duration.ofSeconds(2));
        pools.forEach(CountingPool::takeCount);
        Patience.pause(IDLE);
        long base = pools.get(0).takeCount();
        for (AuditLogger node : List.of(active, waiting)) {
          boolean delivers = node.health().followers().get(0).active();
          long extra = pools.get(node.equals(active) ? 1 : 2).takeCount() - base;
          report.state(
              "An idle follower's statements, on a node that " + (delivers ? "delivers" : "waits"),
              Report.figure((double) extra / IDLE.toSeconds()) + "/s",
              "");
        }
        Race.expect(0, plain.health().followers().size(), "Followers of the plain logger");
      }
    }
  }

  private static AuditLogger.Builder on(CountingPool pool) {
    return AuditLogger.builder(JdbcAuditStore.of(pool.dataSource()));
  }
}
