package dev.auditlog.internal.scan;

import dev.auditlog.spi.Row;
import java.util.List;

/** How many rows to read at once, going by the weight of the last ones. Serves one thread. */
public final class BatchSizer {
  private static final long BYTES = 4 << 20;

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

  public int rows() {
    return rows;
  }

  /** Notes what a read gave, and passes it on. */
  public List<Row> saw(List<Row> read) {
    if (!read.isEmpty()) {
      long fit = BYTES * read.size() / read.stream().mapToLong(Row::weight).sum();
      rows = (int) Math.max(1, Math.min(Math.min(fit, 4L * rows), MAX_ROWS));
    }
    return read;
  }
}
