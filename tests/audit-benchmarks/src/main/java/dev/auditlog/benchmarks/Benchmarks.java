package dev.auditlog.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.benchmarks.Options.Part;
import dev.auditlog.testbed.Engine;
import java.io.PrintStream;
import java.util.List;

/** Runs the chosen rows on the chosen databases, and prints the tables. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    System.setOut(new PrintStream(System.out, true, UTF_8));
    Options options = Options.fromProperties();
    Report report = new Report();
    report.progress(
        "Java "
            + Runtime.version()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores, "
            + options.databases());
    if (!Engine.available().containsAll(List.of(Engine.values()))) {
      report.progress(
          "To add the servers, set AUDIT_TEST_POSTGRES_URL, AUDIT_TEST_MARIADB_URL and AUDIT_TEST_MYSQL_URL.");
    }
    try {
      for (Engine engine : options.databases()) {
        run(engine, options, report);
      }
    } finally {
      System.out.println(report);
    }
  }

  static void run(Engine engine, Options options, Report report) throws Exception {
    try (Site site = new Site(engine)) {
      report.section(site.version());
      if (options.has(Part.SOAK)) {
        new Soak(site, report).run(options.soak());
      }
    }
    // The embedded store has no pool to share.
    if (options.has(Part.YEARS) && engine != Engine.H2) {
      Ageing.run(engine, options, report);
    }
    new Writing(engine, options, report).run();
    if (engine.hasServer()) {
      new WritingInApplications(engine, options, report).run();
    }
    if (options.has(Part.FOLLOW) && engine == options.databases().get(0)) {
      new Following(engine, options, report).run();
    }
    if (options.has(Part.CALLER) && engine == options.databases().get(0)) {
      CallerCost.run(engine, options, report);
    }
    if (options.has(Part.CAPTURE) && engine == options.databases().get(0)) {
      CaptureCost.run(options, report);
    }
    if (options.has(Part.START) && engine == Engine.H2) {
      FirstEntry.run(options, report);
    }
    LargeLog.run(engine, options, report);
    if (options.has(Part.QUESTIONS)) {
      Questions.run(engine, options, report);
    }
    if (options.has(Part.VIEWER)) {
      ViewerPages.run(engine, options, report);
    }
    if (options.has(Part.ENTITIES) && engine == Engine.POSTGRESQL) {
      EntityChanges.run(options, report);
    }
    // 0.1.0 does not run on MySQL.
    if (options.has(Part.UPKEEP) && engine != Engine.MYSQL) {
      WritingBesideRelease.run(engine, options, report);
    }
  }
}
