package dev.auditlog.ledger.internal.leaf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.tree.Merkle;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.Row;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The leaf encoding, as {@code docs/formats.md} gives it. Journals hold rows in this form too. */
public final class Leaves {
  private static final byte VERSION = 1;
  private static final byte ENTRY = 'E';
  private static final byte HISTORY = 'H';

  private static final List<Column> COLUMNS =
      Arrays.stream(Column.values())
          .filter(column -> column != Column.RECEIPT)
          .sorted(Comparator.comparingInt(Column::tag))
          .toList();

  private Leaves() {}

  public static byte[] hash(Row row) {
    return Merkle.leafHash(of(row));
  }

  public static byte[] of(Row row) {
    byte[][] values = new byte[COLUMNS.size()][];
    int length = 2;
    for (int i = 0; i < values.length; i++) {
      Column column = COLUMNS.get(i);
      Object value = row.get(column);
      if (value != null) {
        values[i] = encode(column, value);
        length += 5 + values[i].length;
      }
    }
    ByteBuffer leaf = ByteBuffer.allocate(length).put(VERSION).put(ENTRY);
    for (int i = 0; i < values.length; i++) {
      if (values[i] != null) {
        leaf.put((byte) COLUMNS.get(i).tag()).putInt(values[i].length).put(values[i]);
      }
    }
    return leaf.array();
  }

  public static byte[] of(HistoryRow row) {
    byte[] json = row.json().getBytes(UTF_8);
    ByteBuffer leaf =
        ByteBuffer.allocate(34 + json.length)
            .put(VERSION)
            .put(HISTORY)
            .putLong(row.number())
            .putLong(row.position());
    return Bytes.putId(leaf, row.id()).put(json).array();
  }

  /** The JSON in a history record's leaf, or empty for any other. */
  public static Optional<String> historyJson(byte[] leaf) {
    return leaf.length >= 34 && leaf[0] == VERSION && leaf[1] == HISTORY
        ? Optional.of(new String(leaf, 34, leaf.length - 34, UTF_8))
        : Optional.empty();
  }

  /** The row in an entry's leaf, or empty if the bytes are not exactly such a leaf. */
  public static Optional<Row> row(byte[] leaf) {
    try {
      ByteBuffer in = ByteBuffer.wrap(leaf);
      in.getShort();
      Row.Builder builder = Row.builder();
      for (Column column : COLUMNS) {
        if (in.hasRemaining() && in.get(in.position()) == column.tag()) {
          in.get();
          builder.set(column, decode(column, Bytes.getSized(in)));
        }
      }
      Row row = builder.build();
      boolean keyed = row.get(Column.ID) != null && row.get(Column.OCCURRED_AT) != null;
      return keyed && Arrays.equals(of(row), leaf) ? Optional.of(row) : Optional.empty();
    } catch (BufferUnderflowException e) {
      return Optional.empty();
    }
  }

  private static byte[] encode(Column column, Object value) {
    return switch (column.type()) {
      case TEXT -> ((String) value).getBytes(UTF_8);
      case TIME -> number(micros((Instant) value));
      case ID -> Bytes.of((UUID) value);
      case NUMBER -> number((Long) value);
      case BYTES -> (byte[]) value;
    };
  }

  private static Object decode(Column column, byte[] bytes) {
    return switch (column.type()) {
      case TEXT -> new String(bytes, UTF_8);
      case TIME -> Instant.EPOCH.plus(ByteBuffer.wrap(bytes).getLong(), ChronoUnit.MICROS);
      case ID -> Bytes.getId(ByteBuffer.wrap(bytes));
      case NUMBER -> ByteBuffer.wrap(bytes).getLong();
      case BYTES -> bytes;
    };
  }

  // ChronoUnit.MICROS.between overflows in the year 2262 on Java 17.
  private static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
  }

  private static byte[] number(long value) {
    return ByteBuffer.allocate(8).putLong(value).array();
  }
}
