package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.benchmarks.Options.Part;
import dev.auditlog.benchmarks.Report.Target;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.testbed.Engine;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/** The rows about writing. Each race starts with empty tables. */
record Writing(Engine engine, Options options, Report report) {
  static final int BATCH = 1000;
  static final int BULK_THREADS = 2;

  private static final int MOST_WARM_UPS = 24;

  /** A bulk round is this much longer, so that it shows a sustained rate and not the last seal. */
  private static final int SUSTAINED = 3;

  void run() throws Exception {
    if (options.has(Part.LOG16)) {
      oneByOne(16);
    }
    if (options.has(Part.BULK)) {
      inBulk();
    }
    // Last, as one thread alone would take long to warm the compiler up.
    if (options.has(Part.LOG1)) {
      oneByOne(1);
    }
  }

  static void logAll(AuditLogger audit, long first, int count, LongFunction<Instant> times) {
    List<AuditEntry> entries = new ArrayList<>(count);
    for (long number = first; number < first + count; number++) {
      entries.add(Event.number(number).in(audit).at(times.apply(number)).build());
    }
    audit.logAll(entries);
  }

  /** Our time ends when all is durable and sealed. */
  static Race.Work sealing(AuditLogger audit) {
    return () -> {
      audit.flush();
      audit.ledger().seal();
    };
  }

  private void oneByOne(int threads) throws Exception {
    boolean full = engine == Engine.POSTGRESQL;
    try (Site site = new Site(engine);
        AuditLogger audit = site.logger("audit_").build();
        AuditLogger secret = full ? encrypting(site) : null;
        EnversPeer envers = full ? new EnversPeer(site.pool) : null) {
      PlainTable plain = new PlainTable(site);
      Load logging = new Load(threads, 1, n -> Event.number(n).in(audit).log(), sealing(audit));
      Load inserting = new Load(threads, 1, n -> plain.insert(Event.number(n)), () -> {});
      Race race = new Race();
      Series ours = enter(race, logging);
      Series insert = enter(race, inserting);
      String work = "`log()`, " + (threads == 1 ? "1 thread" : threads + " threads");
      if (secret != null && envers != null) {
        JaversPeer javers = new JaversPeer(site.pool);
        Series byEnvers =
            enter(race, new Load(threads, 1, n -> envers.record(Event.number(n)), () -> {}));
        Series byJavers =
            enter(race, new Load(threads, 1, n -> javers.record(Event.number(n)), () -> {}));
        Series encrypted =
            enter(
                race, new Load(threads, 1, n -> Event.number(n).in(secret).log(), sealing(secret)));
        run(race, 1);
        report.compare(
            work, "/s", ours, "INSERT", insert, Target.atLeast(threads == 1 ? 0.8 : 1.4));
        report.compare(
            work, "/s", ours, "Envers", byEnvers, threads == 1 ? Target.NONE : Target.atLeast(5));
        report.compare(work, "/s", ours, "JaVers", byJavers, Target.atLeast(threads == 1 ? 2 : 10));
        report.compare(
            work + ", encrypted", "/s", encrypted, "unencrypted", ours, Target.atLeast(0.85));
      } else {
        run(race, 1);
        report.compare(
            work, "/s", ours, "INSERT", insert, threads == 1 ? Target.NONE : Target.atLeast(1));
      }
      for (int percent : List.of(50, 99)) {
        report.compare(
            work + ", p" + percent,
            " ms",
            logging.percentile(percent / 100.0, options.rounds()),
            "INSERT",
            inserting.percentile(percent / 100.0, options.rounds()),
            Target.NONE);
      }
      Race.expect(logging.written(), audit.ledger().seal().size(), "Sealed entries");
      Race.expect(inserting.written(), new PlainQueries(site).count(null), "Plain rows");
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The ledger's size shows that all were stored.
  private void inBulk() throws Exception {
    try (Site site = new Site(engine);
        AuditLogger all = site.logger("all_").build();
        AuditLogger async = site.logger("async_").build();
        AuditLogger secret = engine == Engine.POSTGRESQL ? encrypting(site) : null) {
      PlainTable plain = new PlainTable(site);
      LongFunction<Instant> now = number -> Instant.now();
      Load together = new Load(BULK_THREADS, BATCH, n -> logAll(all, n, BATCH, now), sealing(all));
      Load queued =
          new Load(
              BULK_THREADS,
              BATCH,
              first -> {
                for (long n = first; n < first + BATCH; n++) {
                  Event.number(n).in(async).logAsync();
                }
              },
              sealing(async));
      Race race = new Race();
      Series batch =
          enter(race, new Load(BULK_THREADS, BATCH, n -> plain.insertAll(n, BATCH, now), () -> {}));
      Series byLogAll = enter(race, together);
      Series byLogAsync = enter(race, queued);
      Series encrypted =
          secret == null
              ? null
              : enter(
                  race,
                  new Load(
                      BULK_THREADS, BATCH, n -> logAll(secret, n, BATCH, now), sealing(secret)));
      run(race, SUSTAINED);
      report.compare("`logAll`", "/s", byLogAll, "JDBC batch", batch, Target.atLeast(0.9).on(site));
      report.compare(
          "`logAsync`", "/s", byLogAsync, "JDBC batch", batch, Target.atLeast(0.8).on(site));
      if (encrypted != null) {
        report.compare(
            "`logAll`, encrypted", "/s", encrypted, "unencrypted", byLogAll, Target.atLeast(0.85));
      }
      Race.expect(together.written(), all.ledger().seal().size(), "Sealed entries");
      Race.expect(queued.written(), async.ledger().seal().size(), "Sealed entries");
    }
  }

  private void run(Race race, int length) throws Exception {
    race.warmUp(MOST_WARM_UPS / length);
    race.run(0, options.rounds());
  }

  private Series enter(Race race, Load load) {
    return race.enter(
        () -> load.runFor(options.round().multipliedBy(load.isBulk() ? SUSTAINED : 1)));
  }

  /** A logger whose people have their data keys, as they have after their first entry. */
  private static AuditLogger encrypting(Site site) {
    byte[] key = new byte[32];
    new SecureRandom().nextBytes(key);
    AuditLogger audit =
        site.logger("secret_")
            .encrypt(MasterKey.of("benchmark", key), EncryptedField.IP, EncryptedField.CHANGES)
            .build();
    logAll(audit, 0, 10 * BATCH, number -> Instant.now());
    return audit;
  }
}
