package dev.auditlog.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.internal.support.Bytes;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Row;
import java.time.Instant;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides a condition here, so that no view or collation in the database can decide a purge. */
public final class RowMatcher {
  private RowMatcher() {}

  public static boolean holds(Condition condition, Row row) {
    return holds(condition, row::get);
  }

  /** The same for a row that is given by its values. */
  public static boolean holds(Condition condition, Function<Column, @Nullable Object> row) {
    if (condition instanceof Condition.All all) {
      return all.parts().stream().allMatch(part -> holds(part, row));
    } else if (condition instanceof Condition.Any any) {
      return any.parts().stream().anyMatch(part -> holds(part, row));
    } else if (condition instanceof Condition.Not not) {
      return !holds(not.part(), row);
    } else if (condition instanceof Condition.Absent absent) {
      return row.apply(absent.column()) == null;
    } else if (condition instanceof Condition.In in) {
      Object value = row.apply(in.column());
      return value != null && in.values().contains(value);
    } else if (condition instanceof Condition.StartsWith starts) {
      return row.apply(starts.column()) instanceof String text && text.startsWith(starts.text());
    } else if (condition instanceof Condition.Contains contains) {
      return row.apply(contains.column()) instanceof String text && text.contains(contains.text());
    }
    Condition.Compare compare = (Condition.Compare) condition;
    Object value = row.apply(compare.column());
    if (value == null) {
      return false;
    }
    int order = compare(compare.column(), value, compare.value());
    return switch (compare.relation()) {
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case AT_LEAST -> order >= 0;
      case GREATER -> order > 0;
    };
  }

  /** Orders two values of a column as the stores do. */
  public static int compare(Column column, Object a, Object b) {
    return switch (column.type()) {
      case TEXT ->
          Arrays.compareUnsigned(((String) a).getBytes(UTF_8), ((String) b).getBytes(UTF_8));
      case TIME -> ((Instant) a).compareTo((Instant) b);
      case ID -> Bytes.compare((UUID) a, (UUID) b);
      case NUMBER -> Long.compare((Long) a, (Long) b);
      case BYTES -> Arrays.compareUnsigned((byte[]) a, (byte[]) b);
    };
  }
}
