package dev.auditlog.internal.totals;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.internal.scan.Conditions;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts rows, or adds up other tallies. The same counts always give the same bytes. Serves one
 * thread.
 */
final class TallyBuilder {
  // Both keep a builder within a few megabytes, and its bytes within what a store takes.
  private static final int MOST_CELLS = 200_000;
  private static final int MOST_TEXT_WEIGHT = 3 << 20;

  private final Part part;
  private final int width;
  private final List<Map<String, Integer>> codes = new ArrayList<>();
  private final int[] next;
  private int[] cells;
  private long[] counts = new long[64];

  /** An open hash table of cells' numbers, from 1. */
  private int[] slots = new int[128];

  private int size;
  private long textWeight;
  private long rows;

  TallyBuilder(Part part) {
    this.part = part;
    this.width = part.columns.size();
    this.next = new int[width];
    this.cells = new int[counts.length * width];
    part.columns.forEach(column -> codes.add(new HashMap<>()));
  }

  long rows() {
    return rows;
  }

  int cells() {
    return size;
  }

  /** Whether it has stopped counting by columns, as there are too many values. */
  boolean overflowed() {
    return size > MOST_CELLS || textWeight > MOST_TEXT_WEIGHT;
  }

  void add(Row row) {
    rows++;
    if (!overflowed()) {
      for (int i = 0; i < width; i++) {
        Column column = part.columns.get(i);
        next[i] =
            column == Column.OCCURRED_AT
                ? (int) (row.occurredAt().getEpochSecond() / Tally.QUARTER_SECONDS)
                : code(i, row.text(column));
      }
      addNext(1);
    }
  }

  /** Adds a tally that has at least this one's columns. */
  void add(Tally tally) {
    int[] theirs = part.columns.stream().mapToInt(tally.part.columns::indexOf).toArray();
    int[][] ours = new int[width][];
    for (int i = 0; i < width; i++) {
      @Nullable String[] values = tally.values(theirs[i]);
      ours[i] = new int[values.length];
      for (int code = 0; code < values.length; code++) {
        ours[i][code] = code(i, values[code]);
      }
    }
    tally.forEach(
        Conditions.ALWAYS,
        (cell, count) -> {
          rows += count;
          if (!overflowed()) {
            for (int i = 0; i < width; i++) {
              next[i] = ours[i].length == 0 ? cell[theirs[i]] : ours[i][cell[theirs[i]]];
            }
            addNext(count);
          }
        });
  }

  /** The form that {@link Tally} reads. */
  byte[] bytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int[] sorted = Arrays.copyOf(cells, size * width);
    for (int i = 0; i < width; i++) {
      if (part.columns.get(i) != Column.OCCURRED_AT) {
        int[] places = writeValues(codes.get(i), out);
        for (int at = i; at < sorted.length; at += width) {
          sorted[at] = places[sorted[at]];
        }
      }
    }
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(
                (a, b) ->
                    Arrays.compare(
                        sorted, a * width, (a + 1) * width, sorted, b * width, (b + 1) * width))
            .mapToInt(Integer::intValue)
            .toArray();
    int written = 0;
    for (int tenant = 0; tenant <= codes.get(0).size(); tenant++) {
      ByteArrayOutputStream run = new ByteArrayOutputStream();
      int quarter = 0;
      for (; written < size && sorted[order[written] * width] == tenant; written++) {
        for (int i = 1; i < width; i++) {
          int code = sorted[order[written] * width + i];
          boolean time = part.columns.get(i) == Column.OCCURRED_AT;
          Varints.write(run, time ? code - quarter : code);
          quarter = time ? code : quarter;
        }
        Varints.write(run, counts[order[written]]);
      }
      Varints.write(out, run.size());
      out.writeBytes(run.toByteArray());
    }
    return out.toByteArray();
  }

  /** Returns each value's place in the order, by the code that it has had so far. */
  private static int[] writeValues(Map<String, Integer> values, ByteArrayOutputStream out) {
    Varints.write(out, values.size());
    int[] places = new int[values.size() + 1];
    int place = 0;
    for (Map.Entry<String, Integer> value : new TreeMap<>(values).entrySet()) {
      byte[] text = value.getKey().getBytes(UTF_8);
      Varints.write(out, text.length);
      out.writeBytes(text);
      places[value.getValue()] = ++place;
    }
    return places;
  }

  private int code(int column, @Nullable String value) {
    if (value == null) {
      return 0;
    }
    Map<String, Integer> known = codes.get(column);
    Integer code = known.get(value);
    if (code == null) {
      code = known.size() + 1;
      known.put(value, code);
      textWeight += 32L + value.length();
    }
    return code;
  }

  private void addNext(long count) {
    int slot = slotOf(next, 0);
    if (slots[slot] != 0) {
      counts[slots[slot] - 1] += count;
      return;
    }
    System.arraycopy(next, 0, cells, size * width, width);
    counts[size] = count;
    slots[slot] = ++size;
    if (size == counts.length) {
      counts = Arrays.copyOf(counts, 2 * size);
      cells = Arrays.copyOf(cells, 2 * size * width);
      slots = new int[4 * size];
      for (int cell = 0; cell < size; cell++) {
        slots[slotOf(cells, cell * width)] = cell + 1;
      }
    }
  }

  /** The slot that has the cell at this place, or else the free one for it. */
  private int slotOf(int[] source, int from) {
    int hash = 0;
    for (int i = 0; i < width; i++) {
      hash = Integer.rotateLeft((hash + source[from + i]) * 0x9E3779B1, 15);
    }
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0
        && !Arrays.equals(
            cells, (slots[slot] - 1) * width, slots[slot] * width, source, from, from + width)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
