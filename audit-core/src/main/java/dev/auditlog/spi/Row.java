package dev.auditlog.spi;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An entry as it is stored: a value, or none, for each column. Immutable. */
public final class Row {
  private static final List<Column> COLUMNS = List.of(Column.values());

  private final @Nullable Object[] values;

  // Racy on purpose: every thread works out the same number.
  private int weight;

  private Row(@Nullable Object[] values) {
    this.values = values;
  }

  /** Starts a row with no values. */
  public static Builder builder() {
    return new Builder();
  }

  /** The column's value, of the column's {@link Column.Type}, or null. */
  public @Nullable Object get(Column column) {
    return values[index(column)];
  }

  /** The value of a text column, or null. */
  public @Nullable String text(Column column) {
    return (String) get(column);
  }

  /** The entry's id. */
  public UUID id() {
    return (UUID) requireNonNull(get(Column.ID));
  }

  /** The entry's time. */
  public Instant occurredAt() {
    return (Instant) requireNonNull(get(Column.OCCURRED_AT));
  }

  /** What finds this row again. */
  public EntryKey key() {
    return new EntryKey(occurredAt(), id());
  }

  /** Roughly the memory that this row takes, in bytes. */
  public long weight() {
    int known = weight;
    if (known == 0) {
      long sum = 400;
      for (Object value : values) {
        if (value instanceof String text) {
          sum += 40 + 2L * text.length();
        }
      }
      known = (int) Math.min(sum, Integer.MAX_VALUE);
      weight = known;
    }
    return known;
  }

  private static int index(Column column) {
    return column.tag() - 1;
  }

  /** Collects a row's values. Not thread-safe. */
  public static final class Builder {
    private final @Nullable Object[] values = new Object[COLUMNS.size()];

    private Builder() {}

    /** Sets a value of the column's {@link Column.Type}, or null for none. */
    public Builder set(Column column, @Nullable Object value) {
      values[index(column)] = value;
      return this;
    }

    /** The row so far. */
    public Row build() {
      return new Row(values.clone());
    }
  }
}
