package dev.auditlog.query.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.internal.scan.BatchSizer;
import dev.auditlog.spi.Row;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A query's entries, fetched as they are consumed. Not thread-safe. */
final class EntrySpliterator implements Spliterator<AuditEntry> {

  private final EntryReader reader;
  private final BatchSizer sizer;
  private final Deque<AuditEntry> ready = new ArrayDeque<>();
  private @Nullable Row last;

  private boolean exhausted;

  EntrySpliterator(EntryReader reader, BatchSizer sizer) {
    this.sizer = sizer;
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
    int size = sizer.rows();
    List<Row> rows = sizer.saw(reader.boundedAfter(last, size));
    ready.addAll(reader.decode(rows));
    exhausted = BatchSizer.isLast(rows, size);
    if (!exhausted) {
      last = rows.get(rows.size() - 1);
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
