package dev.auditlog.ledger.internal;

import dev.auditlog.internal.row.RowBudget;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.spi.AuditStore;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * As {@link ListedRows}, for a whole log: other threads read the next parts while the caller works
 * on the last, so that neither it nor the database waits for the other. Serves one thread.
 */
final class ReadAhead implements AutoCloseable {
  private static final int READERS = 2;
  private static final int LIGHT_ROWS = 100;

  private final ListedRows rows;
  private final Consumer<List<ListedRows.Pair>> each;
  private final RowBudget budget = new RowBudget();
  private final Deque<CompletableFuture<List<ListedRows.Pair>>> parts = new ArrayDeque<>();
  private final ExecutorService readers =
      Executors.newFixedThreadPool(READERS, work -> Threads.daemon("verifier", work));

  /** Parts are handed to {@code each} in order, on the caller's thread. */
  ReadAhead(AuditStore store, Consumer<List<ListedRows.Pair>> each) {
    this.rows = new ListedRows(store);
    this.each = each;
  }

  void add(List<Locator.Place> places) {
    for (int from = 0; from < places.size(); ) {
      int left = places.size() - from;
      int size = left / ((left + budget.rows() - 1) / budget.rows());
      List<Locator.Place> part = List.copyOf(places.subList(from, from + size));
      parts.add(CompletableFuture.supplyAsync(() -> rows.readAtOnce(part), readers));
      from += size;
      // Heavy rows are read one part at a time, to keep the heap small.
      while (parts.size() > (budget.rows() < LIGHT_ROWS ? 0 : READERS)) {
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
    parts.forEach(part -> part.exceptionally(fault -> List.of()).join());
  }

  private void handOver() {
    List<ListedRows.Pair> pairs;
    try {
      pairs = parts.remove().join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    budget.saw(pairs.stream().map(ListedRows.Pair::row).filter(Objects::nonNull).toList());
    each.accept(pairs);
  }
}
