package dev.auditlog.ledger.internal.verifying;

import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.ledger.internal.state.SealedRowReader;
import dev.auditlog.spi.AuditStore;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * As {@link SealedRowReader}, for a whole log: other threads read the next parts while the caller
 * works on the last, so that neither it nor the database waits for the other. Serves one thread.
 */
final class RowPrefetcher implements AutoCloseable {
  private static final int READERS = 2;
  private static final int LIGHT_ROWS = 100;

  private final SealedRowReader rows;
  private final Consumer<List<SealedRowReader.Pair>> each;

  private final Deque<Part> parts = new ArrayDeque<>();
  private final ExecutorService readers =
      Executors.newFixedThreadPool(READERS, work -> Threads.daemon("verifier", work));

  private record Part(
      List<RowLocator.Place> places, CompletableFuture<List<SealedRowReader.Pair>> first) {}

  /** Parts are handed to {@code each} in order, on the caller's thread. */
  RowPrefetcher(AuditStore store, Consumer<List<SealedRowReader.Pair>> each) {
    this.rows = new SealedRowReader(store);
    this.each = each;
  }

  void add(List<RowLocator.Place> places) {
    for (int from = 0; from < places.size(); ) {
      int left = places.size() - from;
      int size = left / ((left + rows.batchSize() - 1) / rows.batchSize());
      List<RowLocator.Place> part = List.copyOf(places.subList(from, from + size));
      parts.add(new Part(part, CompletableFuture.supplyAsync(() -> rows.readFirst(part), readers)));
      from += size;
      // Heavy rows are read one part at a time, to keep the heap small.
      while (parts.size() > (rows.batchSize() < LIGHT_ROWS ? 0 : READERS)) {
        handOver();
      }
    }
  }

  /** Hands over all that is left. */
  void finish() {
    while (!parts.isEmpty()) {
      handOver();
    }
  }

  /** Waits for the readers, which the store's timeout bounds, so that none outlives the caller. */
  @Override
  public void close() {
    readers.shutdown();
    parts.forEach(part -> part.first.exceptionally(fault -> List.of()).join());
  }

  private void handOver() {
    Part part = parts.remove();
    int done = handOver(rows.saw(Threads.result(part.first)));
    while (done < part.places.size()) {
      done += handOver(rows.next(part.places.subList(done, part.places.size())));
    }
  }

  private int handOver(List<SealedRowReader.Pair> pairs) {
    each.accept(pairs);
    return pairs.size();
  }
}
