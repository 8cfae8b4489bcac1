package dev.auditlog.query.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.spi.Row;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A query's entries, fetched as they are consumed. Batches start small and grow until they reach a
 * weight, so that large entries come a few at a time. Not thread-safe.
 */
final class Batches implements Spliterator<AuditEntry> {
  private static final int FIRST_SIZE = 4;
  private static final int GROWTH = 4;
  private static final int MAX_SIZE = 1000;
  private static final long WEIGHT = 8 << 20;

  private final Reader reader;
  private final Deque<AuditEntry> ready = new ArrayDeque<>();
  private @Nullable Row last;
  private int size = FIRST_SIZE;
  private boolean exhausted;

  Batches(Reader reader) {
    this.reader = reader;
  }

  @Override
  public boolean tryAdvance(Consumer<? super AuditEntry> action) {
    if (ready.isEmpty() && !exhausted) {
      fetch();
    }
    AuditEntry next = ready.poll();
    if (next != null) {
      action.accept(next);
    }
    return next != null;
  }

  private void fetch() {
    List<Row> rows = reader.after(last, size);
    ready.addAll(reader.decode(rows));
    exhausted = rows.size() < size;
    if (!exhausted) {
      last = rows.get(rows.size() - 1);
      long weight = rows.stream().mapToLong(Row::weight).sum();
      long fitting = Math.max(1, WEIGHT * size / weight);
      size = (int) Math.min(fitting, Math.min(MAX_SIZE, size * GROWTH));
    }
  }

  // A split would have to buffer what it hands over.
  @Override
  public @Nullable Spliterator<AuditEntry> trySplit() {
    return null;
  }

  @Override
  public long estimateSize() {
    return Long.MAX_VALUE;
  }

  @Override
  public int characteristics() {
    return ORDERED | NONNULL | DISTINCT;
  }
}
