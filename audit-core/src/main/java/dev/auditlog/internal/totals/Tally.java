package dev.auditlog.internal.totals;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.internal.scan.Conditions;
import dev.auditlog.internal.scan.RowMatcher;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts of rows by a part's columns, read straight from their stored form. Immutable.
 *
 * <pre>
 * for each text column: the number of its values, and each as a length and UTF-8, in order
 * for each tenant's code: the length of its cells, and the cells in order
 * a cell: a code for each other column, and a count
 * </pre>
 *
 * <p>A text's code is its place from 1, and 0 is none. A time's is its quarter of an hour since
 * 1970, less that of the cell before.
 */
final class Tally {
  static final int QUARTER_SECONDS = 900;

  private static final long QUARTERS = EntryIds.END_OF_TIME.getEpochSecond() / QUARTER_SECONDS;

  final Part part;

  private final byte[] bytes;
  private final @Nullable String[][] values;
  private final int[] runStarts;
  private final int[] runEnds;

  /** Is shown one cell after another, in an array that is used again. */
  interface Cells {
    void add(int[] codes, long count);
  }

  /** Throws some unchecked exception if the bytes are no tally. */
  Tally(Part part, byte[] bytes) {
    this.part = part;
    this.bytes = bytes;
    ByteBuffer in = ByteBuffer.wrap(bytes);
    values = new String[part.columns.size()][];
    for (int column = 0; column < values.length; column++) {
      values[column] = new String[isTime(column) ? 0 : Varints.readSize(in) + 1];
      for (int code = 1; code < values[column].length; code++) {
        values[column][code] = new String(Bytes.get(in, Varints.readSize(in)), UTF_8);
      }
    }
    runStarts = new int[values[0].length];
    runEnds = new int[values[0].length];
    for (int tenant = 0; tenant < runStarts.length; tenant++) {
      int length = Varints.readSize(in);
      runStarts[tenant] = in.position();
      runEnds[tenant] = in.position() + length;
      in.position(runEnds[tenant]);
    }
    forEach(
        Conditions.ALWAYS,
        (codes, count) -> {
          for (int column = 0; column < codes.length; column++) {
            Objects.checkIndex(codes[column], isTime(column) ? QUARTERS : values[column].length);
          }
        });
  }

  boolean isTime(int column) {
    return part.columns.get(column) == Column.OCCURRED_AT;
  }

  /** A text column's values by their codes. Not to be changed. */
  @Nullable String[] values(int column) {
    return values[column];
  }

  /** Roughly the memory that it takes, in bytes. */
  long weight() {
    return 2L * runStarts[0]
        + bytes.length
        + 48 * Stream.of(values).mapToLong(each -> each.length).sum();
  }

  /** Shows the cells that match a condition on this tally's text columns. */
  void forEach(Condition condition, Cells cells) {
    Set<Object> tenants = Conditions.pinned(condition).get(Column.TENANT);
    Predicate<int[]> matches = compile(condition);
    int[] codes = new int[values.length];
    boolean timed = values.length > 1 && isTime(1);
    for (int tenant = 0; tenant < runStarts.length; tenant++) {
      if (tenants != null && !tenants.contains(values[0][tenant])) {
        continue;
      }
      ByteBuffer in =
          ByteBuffer.wrap(bytes, runStarts[tenant], runEnds[tenant] - runStarts[tenant]);
      Arrays.fill(codes, 0);
      codes[0] = tenant;
      while (in.hasRemaining()) {
        for (int column = 1; column < codes.length; column++) {
          codes[column] = (int) Varints.read(in) + (timed && column == 1 ? codes[1] : 0);
        }
        long count = Varints.read(in);
        if (matches.test(codes)) {
          cells.add(codes, count);
        }
      }
    }
  }

  private Predicate<int[]> compile(Condition condition) {
    if (condition instanceof Condition.All all) {
      return firstThatIs(false, all.parts());
    } else if (condition instanceof Condition.Any any) {
      return firstThatIs(true, any.parts());
    } else if (condition instanceof Condition.Not not) {
      return compile(not.part()).negate();
    }
    int column = part.columns.indexOf(Conditions.columnOf(condition));
    @Nullable String[] texts = values[column];
    Set<?> listed = condition instanceof Condition.In in ? new HashSet<>(in.values()) : null;
    // Each value is tested once at most: 0 is not yet, 1 is true and 2 false.
    byte[] verdicts = new byte[texts.length];
    return codes -> {
      int code = codes[column];
      if (verdicts[code] == 0) {
        boolean holds =
            listed == null
                ? RowMatcher.holds(condition, any -> texts[code])
                : listed.contains(texts[code]);
        verdicts[code] = (byte) (holds ? 1 : 2);
      }
      return verdicts[code] == 1;
    };
  }

  /** Gives the outcome if some part has it, and else the other. */
  private Predicate<int[]> firstThatIs(boolean outcome, List<Condition> parts) {
    List<Predicate<int[]>> tests = parts.stream().map(this::compile).toList();
    return codes -> {
      for (int i = 0; i < tests.size(); i++) {
        if (tests.get(i).test(codes) == outcome) {
          return outcome;
        }
      }
      return !outcome;
    };
  }
}
