package dev.auditlog.internal.row;

import dev.auditlog.spi.Row;
import java.util.List;

/** How many rows to read at once, going by the weight of the last ones. Serves one thread. */
public final class RowBudget {
  private static final long BYTES = 4 << 20;
  private static final int MIN_ROWS = 4;
  private static final int MAX_ROWS = 1000;

  private int rows = 16;

  public int rows() {
    return rows;
  }

  /** Notes what a read gave, and passes it on. */
  public List<Row> saw(List<Row> read) {
    if (!read.isEmpty()) {
      long fit = BYTES * read.size() / read.stream().mapToLong(Row::weight).sum();
      rows = (int) Math.max(MIN_ROWS, Math.min(Math.min(fit, 4L * rows), MAX_ROWS));
    }
    return read;
  }
}
