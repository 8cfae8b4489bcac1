package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.benchmarks.Report.Target;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.test.internal.MemoryStores;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/** What starting costs: an embedded log in a cold JVM, and a logger for each test of a suite. */
final class FirstEntry {
  private FirstEntry() {}

  /** Prints the time from opening an embedded log to its first durable entry. */
  public static final class Embedded {
    private Embedded() {}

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
  }

  /** The same for H2 alone, with one table of one column. */
  public static final class Plain {
    private Plain() {}

    public static void main(String[] arguments) throws SQLException {
      long start = System.nanoTime();
      try (Connection connection =
              DriverManager.getConnection("jdbc:h2:file:" + Path.of(arguments[0], "plain"));
          Statement statement = connection.createStatement()) {
        statement.execute("CREATE TABLE IF NOT EXISTS event (action VARCHAR)");
        statement.execute("INSERT INTO event VALUES ('booking.updated')");
        statement.execute("CHECKPOINT SYNC");
        System.out.println((System.nanoTime() - start) / 1e6);
      }
    }
  }

  /** Prints the median time of a test in a suite of fifty, each with a new store in memory. */
  public static final class NewStores {
    private NewStores() {}

    public static void main(String[] arguments) throws Exception {
      suite(JdbcAuditStore::inMemory);
    }

    static void suite(Supplier<AuditStore> stores) throws Exception {
      Race race = new Race();
      Series times = race.enter(() -> Race.millis(() -> test(stores.get())));
      race.run(1, 49);
      System.out.println(times.median());
    }

    private static void test(AuditStore store) {
      try (AuditLogger audit = AuditLogger.builder(store).build()) {
        audit.event("booking.updated").changes(Map.of("nights", 2), Map.of("nights", 4)).log();
        Race.expect(1, audit.query().list().size(), "Entries");
      }
    }
  }

  /** The same with the stores that the JUnit extension gives. */
  public static final class LentStores {
    private LentStores() {}

    public static void main(String[] arguments) throws Exception {
      try (MemoryStores stores = new MemoryStores()) {
        NewStores.suite(stores::lend);
      }
    }
  }

  static void run(Options options, Report report) throws Exception {
    String current = Version.currentClassPath();
    for (boolean exists : List.of(false, true)) {
      String work = "Start to first entry, " + (exists ? "existing log" : "new log");
      Race race = new Race();
      Series ours = race.enter(start(Embedded.class, current, exists));
      Series plain = race.enter(start(Plain.class, current, exists));
      Series released =
          Version.hasRelease()
              ? race.enter(start(Embedded.class, Version.releasedClassPath(), exists))
              : null;
      race.run(0, options.rounds());
      report.compare(work, " ms", ours, "H2 alone", plain, Target.NONE);
      if (released != null) {
        report.compare(work, " ms", ours, "0.1.0", released, Target.atMost(0.5));
      }
    }
    String work = "A test's logger from AuditExtension";
    Race race = new Race();
    Series lent = race.enter(() -> millis(LentStores.class, current));
    Series made = race.enter(() -> millis(NewStores.class, current));
    Series released =
        Version.hasRelease()
            ? race.enter(() -> millis(NewStores.class, Version.releasedClassPath()))
            : null;
    race.run(0, options.rounds());
    report.compare(work, " ms", lent, "inMemory()", made, Target.NONE);
    if (released != null) {
      report.compare(work, " ms", lent, "0.1.0", released, Target.atMost(0.5));
    }
  }

  private static Callable<Double> start(Class<?> main, String classPath, boolean exists) {
    return () -> {
      try (Folder folder = new Folder()) {
        double first = millis(main, classPath, folder.path().toString());
        return exists ? millis(main, classPath, folder.path().toString()) : first;
      }
    };
  }

  private static double millis(Class<?> main, String classPath, String... arguments)
      throws Exception {
    return Double.parseDouble(Fork.runOn(classPath, main, List.of(), arguments).orElseThrow());
  }
}
