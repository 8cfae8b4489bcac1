package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.testbed.Engine;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * What {@code logAsync} costs its caller, by JMH. Calls come in bursts that fit the queue, so that
 * the time is the caller's own and not the database's, while a real store writes meanwhile.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(CallerCost.BURST)
public class CallerCost {
  static final int BURST = 2000;

  /** A logger, whose queue is emptied between bursts. */
  @State(Scope.Benchmark)
  @SuppressWarnings("NullAway.Init")
  public static class Log {
    @Param("H2")
    Engine engine;

    Site site;
    AuditLogger audit;

    public Log() {}

    @Setup
    public void open() {
      site = new Site(engine);
      audit = site.logger("audit_").build();
    }

    @TearDown(Level.Iteration)
    public void drain() {
      audit.flush();
    }

    @TearDown
    public void close() {
      audit.close();
      site.close();
    }
  }

  @Benchmark
  public void logAsync(Log log, Blackhole sink) {
    for (int i = 0; i < BURST; i++) {
      sink.consume(Event.number(i).in(log.audit).logAsync());
    }
  }

  @Benchmark
  public void jackson(Blackhole sink) {
    for (int i = 0; i < BURST; i++) {
      sink.consume(PlainTable.json(Event.number(i)));
    }
  }

  static void run(Engine engine, Options options, Report report) throws Exception {
    Race race = new Race();
    Series ours = race.enter(() -> nanos("logAsync", engine, 90));
    Series jackson = race.enter(() -> nanos("jackson", engine, 1000));
    race.run(0, Math.min(2, options.rounds()));
    report.compare(
        "Caller's cost of `logAsync`", " ns", ours, "Jackson", jackson, Report.Target.atMost(2));
  }

  /** The median burst in a JVM of its own. */
  private static double nanos(String method, Engine engine, int warmUps) throws RunnerException {
    var settings =
        new OptionsBuilder()
            .include(CallerCost.class.getName() + "." + method)
            .param("engine", engine.name())
            .warmupIterations(warmUps)
            .measurementIterations(warmUps / 3)
            .forks(1)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Runner(settings).runSingle().getPrimaryResult().getStatistics().getPercentile(50);
  }
}
