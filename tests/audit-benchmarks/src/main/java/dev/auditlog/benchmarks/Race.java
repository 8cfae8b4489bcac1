package dev.auditlog.benchmarks;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * Contenders that take turns. Each round starts with another, so that none always follows the same.
 */
final class Race {
  private final List<Callable<Double>> contenders = new ArrayList<>();
  private final List<Series> results = new ArrayList<>();

  /** Work to be timed. */
  interface Work {
    void run() throws Exception;
  }

  /** Returns the series that {@link #run} will fill with this contender's figures. */
  Series enter(Callable<Double> contender) {
    Series series = new Series();
    contenders.add(contender);
    results.add(series);
    return series;
  }

  /** Warms up until the JIT compiler takes under a tenth of the time, or for so many rounds. */
  void warmUp(int mostRounds) throws Exception {
    var compiler = ManagementFactory.getCompilationMXBean();
    for (int round = 0; round < mostRounds; round++) {
      long before = compiler.getTotalCompilationTime();
      double millis = millis(() -> run(1, 0));
      if (compiler.getTotalCompilationTime() - before < millis / 10) {
        return;
      }
    }
  }

  void run(int warmUps, int rounds) throws Exception {
    for (int round = 0; round < warmUps + rounds; round++) {
      for (int turn = 0; turn < contenders.size(); turn++) {
        int next = (round + turn) % contenders.size();
        double figure = contenders.get(next).call();
        if (round >= warmUps) {
          results.get(next).add(figure);
        }
      }
    }
  }

  static double millis(Work work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  /** The mean time of work that is repeated for at least this long. */
  static double millisEach(Duration least, Work work) throws Exception {
    long start = System.nanoTime();
    int runs = 0;
    do {
      work.run();
      runs++;
    } while (System.nanoTime() - start < least.toNanos());
    return (System.nanoTime() - start) / 1e6 / runs;
  }

  /** A figure counts only if the work was really done. */
  static void expect(long expected, long actual, String what) {
    if (expected != actual) {
      throw new IllegalStateException(
          what + ": expected " + expected + " but found " + actual + ".");
    }
  }
}
