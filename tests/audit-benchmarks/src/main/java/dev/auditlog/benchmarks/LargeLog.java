package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.benchmarks.Options.Part;
import dev.auditlog.benchmarks.Report.Target;
import dev.auditlog.testbed.Engine;
import java.util.concurrent.Callable;

/**
 * Fills a log and the plain table with the same months of entries, for the rows that need a size.
 */
record LargeLog(Site site, PlainTable plain, Months months, Options options, Report report) {
  static final String PREFIX = "audit_";

  static void run(Engine engine, Options options, Report report) throws Exception {
    if (options.has(Part.SCROLL, Part.COUNT, Part.VERIFY, Part.DISK, Part.PURGE, Part.HEAP)) {
      Months months =
          Months.holding(engine == Engine.POSTGRESQL ? options.entries() : options.otherEntries());
      try (Site site = new Site(engine)) {
        new LargeLog(site, new PlainTable(site), months, options, report).run();
      }
    }
  }

  private void run() throws Exception {
    try (AuditLogger audit = site.logger(PREFIX).build()) {
      fill(audit);
      new Reading(this, audit).run();
    }
    // The other logs are too small to strain a heap.
    boolean large = site.engine == Engine.POSTGRESQL || months.entries() >= 1_000_000;
    if (options.has(Part.DISK)) {
      Race race = new Race();
      Series ours = race.enter(() -> (double) site.bytes(PREFIX) / months.entries());
      Series theirs = race.enter(() -> (double) site.bytes(PlainTable.NAME) / months.entries());
      race.run(0, 1);
      report.compare("Disk for an entry", " B", ours, "plain table", theirs, Target.NONE);
    }
    if (large && options.has(Part.HEAP)) {
      SmallHeap.read(this);
    }
    int purged = options.has(Part.PURGE) ? new Purging(this).run() : 0;
    if (large && options.has(Part.HEAP)) {
      SmallHeap.purge(this, purged);
    }
  }

  /** Each month is a round. */
  private void fill(AuditLogger audit) throws Exception {
    report.progress("Filling both tables with " + Report.figure(months.entries()) + " entries");
    Race race = new Race();
    Series ours =
        race.enter(
            nextMonth(
                n -> Writing.logAll(audit, n, Writing.BATCH, months::timeOf),
                Writing.sealing(audit)));
    Series batch =
        race.enter(nextMonth(n -> plain.insertAll(n, Writing.BATCH, months::timeOf), () -> {}));
    race.run(1, Months.COUNT - 1);
    report.compare(
        "`logAll`, filling to " + Report.figure(months.entries()),
        "/s",
        ours,
        "JDBC batch",
        batch,
        Target.atLeast(0.8).on(site));
    site.settle(PREFIX);
    site.settle(PlainTable.NAME);
  }

  private Callable<Double> nextMonth(Load.Call call, Race.Work finish) {
    Load load = new Load(Writing.BULK_THREADS, Writing.BATCH, call, finish);
    return () -> load.runUpTo(load.written() + months.entriesEach());
  }
}
