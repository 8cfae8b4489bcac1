package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.testbed.Engine;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantReadWriteLock;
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
 * What {@code logAsync} costs its caller, by JMH. Calls come in bursts that fit the queue. The
 * store either writes meanwhile, on the same few cores, or waits for the end of the burst.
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

    @Param("false")
    boolean held;

    final ReentrantReadWriteLock burst = new ReentrantReadWriteLock();
    Site site;
    AuditLogger audit;

    public Log() {}

    @Setup
    public void open() {
      site = new Site(engine);
      AuditStore store = site.store("audit_");
      InvocationHandler betweenBursts =
          (proxy, method, arguments) -> {
            burst.readLock().lock();
            try {
              return method.invoke(store, arguments);
            } finally {
              burst.readLock().unlock();
            }
          };
      audit =
          AuditLogger.builder(
                  (AuditStore)
                      Proxy.newProxyInstance(
                          getClass().getClassLoader(),
                          new Class<?>[] {AuditStore.class},
                          betweenBursts))
              .build();
    }

    @Setup(Level.Iteration)
    public void hold() {
      if (held) {
        burst.writeLock().lock();
      }
    }

    @TearDown(Level.Iteration)
    public void drain() {
      if (held) {
        burst.writeLock().unlock();
      }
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
    Series alone = race.enter(() -> nanos("logAsync", engine, true, 90));
    Series beside = race.enter(() -> nanos("logAsync", engine, false, 90));
    Series jackson = race.enter(() -> nanos("jackson", engine, false, 1000));
    race.run(0, Math.min(3, options.rounds()));
    Report.Target target = Report.Target.atMost(2);
    report.compare(
        "Caller's cost of `logAsync`, store waiting", " ns", alone, "Jackson", jackson, target);
    report.compare("The same, store writing", " ns", beside, "Jackson", jackson, target);
  }

  /** The median burst in a JVM of its own. */
  private static double nanos(String method, Engine engine, boolean held, int warmUps)
      throws RunnerException {
    var settings =
        new OptionsBuilder()
            .include(CallerCost.class.getName() + "." + method)
            .param("engine", engine.name())
            .param("held", String.valueOf(held))
            .warmupIterations(warmUps)
            .measurementIterations(warmUps / 3)
            .forks(1)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Runner(settings).runSingle().getPrimaryResult().getStatistics().getPercentile(50);
  }
}
