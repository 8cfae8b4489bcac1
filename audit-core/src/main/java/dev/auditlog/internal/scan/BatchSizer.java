package dev.auditlog.internal.scan;

import dev.auditlog.spi.Row;
import java.util.List;

/**
 * How many rows to read at once, going by the weight of the last ones. That is only a guess, so
 * each read is bounded by {@link #MAX_WEIGHT} too. Serves one thread.
 */
public final class BatchSizer {
  /** The weight at which a store may end a read. */
  public static final long MAX_WEIGHT = 8 << 20;

  private static final int MAX_ROWS = 1000;

  private int rows;

  private BatchSizer(int rows) {
    this.rows = rows;
  }

  /** Starts small, for a reader that may stop early or must keep little in memory. */
  public static BatchSizer growing() {
    return new BatchSizer(4);
  }

  /** Starts at the largest batch, for a reader that keeps all rows anyway. */
  public static BatchSizer largest() {
    return new BatchSizer(MAX_ROWS);
  }

  /** Whether a bounded read for so many rows has found all that there are. */
  public static boolean isLast(List<Row> read, int asked) {
    return read.size() < asked && weight(read) < MAX_WEIGHT;
  }

  public static long weight(List<Row> rows) {
    return rows.stream().mapToLong(Row::weight).sum();
  }

  public int rows() {
    return rows;
  }

  /** Notes what a read gave, and passes it on. */
  public List<Row> saw(List<Row> read) {
    if (!read.isEmpty()) {
      long fit = MAX_WEIGHT / 2 * read.size() / weight(read);
      rows = (int) Math.max(1, Math.min(Math.min(fit, 4L * rows), MAX_ROWS));
    }
    return read;
  }
}
