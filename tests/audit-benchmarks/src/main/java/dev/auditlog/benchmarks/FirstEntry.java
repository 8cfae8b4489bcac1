package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The time from opening an embedded log to its first durable entry, in a cold JVM. */
public final class FirstEntry {
  private FirstEntry() {}

  public static void main(String[] arguments) {
    long start = System.nanoTime();
    try (AuditLogger audit =
        AuditLogger.builder(JdbcAuditStore.embedded(Path.of(arguments[0]))).build()) {
      audit
          .event("booking.updated")
          .tenant("org_1")
          .actor("usr_7", "Ada")
          .changes(Map.of("nights", 2), Map.of("nights", 4))
          .log();
      System.out.println((System.nanoTime() - start) / 1e6);
    }
  }

  /** The median time to build one, log, query and close it, from the second to the fiftieth. */
  private static double loggersInMemory() throws Exception {
    return Double.parseDouble(Fork.run(InMemory.class, List.of()).orElseThrow());
  }

  /** What a suite of fifty tests does. */
  public static final class InMemory {
    private InMemory() {}

    public static void main(String[] arguments) throws Exception {
      Race race = new Race();
      Series times = race.enter(() -> Race.millis(InMemory::test));
      race.run(1, 49);
      System.out.println(times.median());
    }

    private static void test() {
      try (AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).build()) {
        audit.event("booking.updated").changes(Map.of("nights", 2), Map.of("nights", 4)).log();
        Race.expect(1, audit.query().list().size(), "Entries");
      }
    }
  }

  static void run(Options options, Report report) throws Exception {
    Series fresh = new Series();
    Series again = new Series();
    for (int round = 0; round < options.rounds(); round++) {
      try (Folder folder = new Folder()) {
        for (Series series : List.of(fresh, again)) {
          series.add(
              Double.parseDouble(
                  Fork.run(FirstEntry.class, List.of(), folder.path().toString()).orElseThrow()));
        }
      }
    }
    report.state("Start to first entry, new log", Report.figure(fresh.median()) + " ms", "");
    report.state(
        "A test's logger in memory, in a warm JVM", Report.figure(loggersInMemory()) + " ms", "");
    report.state("Start to first entry, existing log", Report.figure(again.median()) + " ms", "");
  }
}
