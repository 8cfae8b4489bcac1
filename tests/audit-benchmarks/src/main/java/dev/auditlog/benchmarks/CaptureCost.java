package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The processor time that building an entry takes its caller: for a typical one beside 0.1.0, and
 * for large values beside a tenth of their size.
 */
final class CaptureCost {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final int BURST = 10_000;
  private static final int BURSTS = 100;
  // Linear growth gives 10, and quadratic 100.
  private static final Report.Target LINEAR = Report.Target.atMost(20);

  private CaptureCost() {}

  /** Builds a burst of typical entries and gives the nanoseconds of each. Runs on 0.1.0 too. */
  public static final class Typical implements Callable<Double>, AutoCloseable {
    private final AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).build();

    public Typical() {}

    @Override
    public Double call() {
      long start = THREADS.getCurrentThreadCpuTime();
      long changed = 0;
      for (int i = 0; i < BURST; i++) {
        changed += Event.number(i).in(audit).build().changesJson() == null ? 0 : 1;
      }
      Race.expect(BURST, changed, "Entries with changes");
      return (double) (THREADS.getCurrentThreadCpuTime() - start) / BURST;
    }

    @Override
    public void close() {
      audit.close();
    }
  }

  private record Guest(int id, String name) {}

  static void run(Options options, Report report) throws Exception {
    if (Version.hasRelease()) {
      besideRelease(options, report);
    } else {
      report.progress("To compare the caller's cost with 0.1.0, set AUDIT_TEST_RELEASES.");
    }
    try (AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).build()) {
      Growth growth = new Growth(audit, options, report);
      growth.ofText("prose", "The guest said: we arrive at 14:30, and pay then. ");
      growth.ofText("secrets", "{\"url\":\"ftp://a:b@c.example?token=t\",\"pin\":1} Bearer a1 ");
      growth.ofText("near misses", "a://b:c/eyJ=%2525\\\\[{\"value\":\"name\":Bearer=");
      growth.ofList("texts, 2 edits", i -> "t" + i, items -> shifted(items, items.size()));
      growth.ofList("records, 1% replaced", i -> new Guest(i, "Ada"), items -> shifted(items, 100));
      growth.ofList("digits, shuffled", i -> i % 10, CaptureCost::shuffled);
    }
  }

  // Each round loads both sides anew, since the JIT compiler's luck is worth some percent.
  private static void besideRelease(Options options, Report report) throws Exception {
    Series ours = new Series();
    Series theirs = new Series();
    for (int round = 0; round < options.rounds(); round++) {
      try (URLClassLoader now = Version.current();
          URLClassLoader then = Version.released();
          AutoCloseable current = Version.make(now, Typical.class);
          AutoCloseable released = Version.make(then, Typical.class)) {
        Race race = new Race();
        Series one = race.enter(() -> (Double) ((Callable<?>) current).call());
        Series other = race.enter(() -> (Double) ((Callable<?>) released).call());
        race.run(3 * BURSTS, BURSTS);
        ours.add(one.median());
        theirs.add(other.median());
      }
    }
    report.compare(
        "`build()` of a typical entry", " ns", ours, "0.1.0", theirs, Report.Target.atMost(1.15));
  }

  /** Each run of so many items loses its first, and gains one in its middle. */
  private static List<Object> shifted(List<Object> items, int run) {
    List<Object> edited = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      if (i % run != 0) {
        edited.add(items.get(i));
      }
      if (i % run == run / 2) {
        edited.add(new Guest(-i, "Bo"));
      }
    }
    return edited;
  }

  private static List<Object> shuffled(List<Object> items) {
    List<Object> copy = new ArrayList<>(items);
    Collections.shuffle(copy, new Random(1));
    return copy;
  }

  private record Growth(AuditLogger audit, Options options, Report report) {
    void ofText(String kind, String piece) throws Exception {
      compare(
          "A text of 1 MiB: " + kind,
          1 << 20,
          size -> {
            String text = piece.repeat(size / piece.length());
            return () -> audit.event("a").detail("text", text).build();
          });
    }

    void ofList(String kind, IntFunction<Object> item, UnaryOperator<List<Object>> edit)
        throws Exception {
      compare(
          "Lists of 100,000 " + kind,
          100_000,
          size -> {
            List<Object> before = IntStream.range(0, size).mapToObj(item).toList();
            List<Object> after = edit.apply(before);
            return () -> audit.event("a").changes(before, after).build();
          });
    }

    private void compare(String work, int size, IntFunction<Supplier<AuditEntry>> ofSize)
        throws Exception {
      Supplier<AuditEntry> large = ofSize.apply(size);
      Supplier<AuditEntry> small = ofSize.apply(size / 10);
      Race race = new Race();
      Series whole = race.enter(() -> millis(large));
      Series tenth = race.enter(() -> millis(small));
      race.run(20, 3 * options.rounds());
      report.compare(work, " ms", whole, "a tenth", tenth, LINEAR);
    }

    private static double millis(Supplier<AuditEntry> work) {
      long start = THREADS.getCurrentThreadCpuTime();
      AuditEntry entry = work.get();
      Race.expect(
          1,
          entry.detailsJson() == null && entry.changesJson() == null ? 0 : 1,
          "Entries with content");
      return (THREADS.getCurrentThreadCpuTime() - start) / 1e6;
    }
  }
}
