package dev.auditlog.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;

/** Threads that write as fast as they can, each waiting for its own call. */
final class Load {
  private final int threads;
  private final int eventsEachCall;
  private final Call call;
  private final Race.Work finish;
  private final List<long[]> latencies = new ArrayList<>();
  private long written;

  /** Records the events from this number on. */
  interface Call {
    void write(long first) throws Exception;
  }

  /** The time of {@code finish} counts too: it is for work that the calls have left over. */
  Load(int threads, int eventsEachCall, Call call, Race.Work finish) {
    this.threads = threads;
    this.eventsEachCall = eventsEachCall;
    this.call = call;
    this.finish = finish;
  }

  /** Returns events a second. */
  double runFor(Duration time) throws Exception {
    long start = System.nanoTime();
    return runWhile(next -> System.nanoTime() - start < time.toNanos());
  }

  /** Returns events a second. */
  double runUpTo(long total) throws Exception {
    return runWhile(next -> next < total);
  }

  boolean isBulk() {
    return eventsEachCall > 1;
  }

  long written() {
    return written;
  }

  /** The latency in milliseconds that this share of calls was within, for each of the last runs. */
  Series percentile(double share, int runs) {
    Series series = new Series();
    for (long[] run : latencies.subList(latencies.size() - runs, latencies.size())) {
      series.add(run[(int) (share * (run.length - 1))] / 1e6);
    }
    return series;
  }

  private double runWhile(LongPredicate goesOn) throws Exception {
    AtomicLong next = new AtomicLong(written);
    Callable<LongStream> worker =
        () -> {
          LongStream.Builder nanos = LongStream.builder();
          for (long first = next.getAndAdd(eventsEachCall);
              goesOn.test(first);
              first = next.getAndAdd(eventsEachCall)) {
            long start = System.nanoTime();
            call.write(first);
            nanos.add(System.nanoTime() - start);
          }
          return nanos.build();
        };
    ExecutorService workers = Executors.newFixedThreadPool(threads);
    try {
      long start = System.nanoTime();
      List<LongStream> calls = new ArrayList<>();
      for (Future<LongStream> done : workers.invokeAll(Collections.nCopies(threads, worker))) {
        calls.add(done.get());
      }
      finish.run();
      double seconds = (System.nanoTime() - start) / 1e9;
      long[] sorted = calls.stream().flatMapToLong(each -> each).sorted().toArray();
      latencies.add(sorted);
      long events = (long) sorted.length * eventsEachCall;
      written += events;
      return events / seconds;
    } finally {
      workers.shutdown();
    }
  }
}
