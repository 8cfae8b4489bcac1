package dev.auditlog.jdbc.internal.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.SqlErrors;
import dev.auditlog.jdbc.internal.StandardValues;
import dev.auditlog.jdbc.internal.table.Columns;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A large batch by binary COPY, which costs the server and us less for each row than an INSERT, but
 * takes a transaction's round trips. The driver is the host's, so its API is reached by reflection.
 * Thread-safe.
 */
final class PostgresCopy {
  /** Below this, one INSERT that commits by itself is quicker. */
  static final int FEWEST_ROWS = 500;

  private static final long HEAVIEST = 8 << 20;
  private static final byte[] SIGNATURE = {'P', 'G', 'C', 'O', 'P', 'Y', '\n', -1, '\r', '\n', 0};
  private static final long MICROS_TO_2000 = 946_684_800_000_000L;
  private static final String NOT_SUPPORTED = "0A000";

  /** Citus reports any fault of a worker's so. An INSERT then tells a duplicate from the rest. */
  private static final String FROM_A_WORKER = "XX000";

  /** Set if the driver has no COPY, or the table takes none, as under row-level security. */
  private volatile boolean unavailable;

  boolean suits(List<Row> rows, int fewest) {
    return !unavailable
        && rows.size() >= fewest
        && rows.stream().mapToLong(Row::weight).sum() <= HEAVIEST;
  }

  /** False if an id exists or there is no COPY here. The transaction must then be rolled back. */
  boolean copy(Session session, List<Row> rows, UUID receipt) {
    List<Column> columns = Columns.of(rows);
    ByteBuffer data = encode(columns, rows, receipt);
    String sql =
        "COPY "
            + session.table("entry")
            + " ("
            + Columns.names(columns)
            + ") FROM STDIN (FORMAT binary)";
    // JDBC's query timeout does not reach a COPY.
    session.execute("SET LOCAL statement_timeout = " + session.timeoutSeconds() * 1000L);
    return session.watched(
        data.position(),
        connection -> {
          try {
            return send(
                connection,
                sql,
                new ByteArrayInputStream(data.array(), data.arrayOffset(), data.position()));
          } catch (SQLException e) {
            if (NOT_SUPPORTED.equals(e.getSQLState())) {
              unavailable = true;
            } else if (!SqlErrors.isDuplicate(e) && !FROM_A_WORKER.equals(e.getSQLState())) {
              throw e;
            }
            return false;
          }
        });
  }

  private static boolean send(Connection connection, String sql, InputStream data)
      throws SQLException {
    Object api;
    Method copyIn;
    try {
      api = DriverExtensions.get(connection, "getCopyAPI");
      copyIn = api.getClass().getMethod("copyIn", String.class, InputStream.class);
    } catch (ReflectiveOperationException | SQLException | RuntimeException e) {
      throw new SQLException("The driver has no COPY.", NOT_SUPPORTED, e);
    }
    try {
      copyIn.invoke(api, sql, data);
      return true;
    } catch (IllegalAccessException e) {
      throw new SQLException("The driver's COPY is closed to us.", NOT_SUPPORTED, e);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof SQLException cause
          ? cause
          : new SQLException("COPY broke off.", "08006", e.getCause());
    }
  }

  private static ByteBuffer encode(List<Column> columns, List<Row> rows, UUID receipt) {
    ByteBuffer out = ByteBuffer.allocate(1024 * rows.size()).put(SIGNATURE).putInt(0).putInt(0);
    for (Row row : rows) {
      // A weight counts two bytes a character, and UTF-8 takes at most three.
      long most = 2 * row.weight();
      if (out.remaining() < most) {
        out = ByteBuffer.allocate((int) (2L * out.capacity() + most)).put(out.flip());
      }
      out.putShort((short) columns.size());
      for (Column column : columns) {
        put(out, column.type(), column == Column.RECEIPT ? receipt : row.get(column));
      }
    }
    return out.putShort((short) -1);
  }

  private static ByteBuffer put(ByteBuffer out, Column.Type type, @Nullable Object value) {
    if (value == null) {
      return out.putInt(-1);
    }
    return switch (type) {
      case TEXT -> sized(out, ((String) value).getBytes(UTF_8));
      case TIME -> out.putInt(8).putLong(StandardValues.micros((Instant) value) - MICROS_TO_2000);
      case ID -> sized(out, StandardValues.bytes((UUID) value));
      case NUMBER -> out.putInt(8).putLong(((Number) value).longValue());
      case BYTES -> sized(out, (byte[]) value);
    };
  }

  private static ByteBuffer sized(ByteBuffer out, byte[] bytes) {
    return out.putInt(bytes.length).put(bytes);
  }
}
