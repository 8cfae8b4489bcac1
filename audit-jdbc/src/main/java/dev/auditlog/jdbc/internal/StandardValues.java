package dev.auditlog.jdbc.internal;

import dev.auditlog.spi.Column;
import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Values as JDBC 4.2 carries them, and the plainer forms for databases that lack a type. */
public final class StandardValues {
  private StandardValues() {}

  public static void bind(
      PreparedStatement statement, int index, Column.Type type, @Nullable Object value)
      throws SQLException {
    if (value == null) {
      statement.setNull(index, sqlType(type));
      return;
    }
    switch (type) {
      case TEXT -> statement.setString(index, (String) value);
      case TIME -> statement.setObject(index, ((Instant) value).atOffset(ZoneOffset.UTC));
      case ID -> statement.setObject(index, value);
      case NUMBER -> statement.setLong(index, ((Number) value).longValue());
      case BYTES -> statement.setBytes(index, (byte[]) value);
    }
  }

  public static @Nullable Object read(ResultSet results, int index, Column.Type type)
      throws SQLException {
    return switch (type) {
      case TEXT -> results.getString(index);
      case TIME -> {
        OffsetDateTime time = results.getObject(index, OffsetDateTime.class);
        yield time == null ? null : time.toInstant();
      }
      case ID -> results.getObject(index, UUID.class);
      case NUMBER -> {
        long number = results.getLong(index);
        yield results.wasNull() ? null : number;
      }
      case BYTES -> results.getBytes(index);
    };
  }

  /** As {@link #read}, where a time comes as microseconds and an id as bytes. */
  public static @Nullable Object readPlain(ResultSet results, int index, Column.Type type)
      throws SQLException {
    if (type == Column.Type.TIME) {
      long micros = results.getLong(index);
      return results.wasNull() ? null : Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }
    if (type == Column.Type.ID) {
      byte[] bytes = results.getBytes(index);
      return bytes == null ? null : id(bytes);
    }
    return read(results, index, type);
  }

  public static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
  }

  public static byte[] bytes(UUID id) {
    return ByteBuffer.allocate(16)
        .putLong(id.getMostSignificantBits())
        .putLong(id.getLeastSignificantBits())
        .array();
  }

  private static UUID id(byte[] bytes) {
    if (bytes.length != 16) {
      // SQLite lets anyone store such an id. It must reach the verifier, as one that matches none.
      return UUID.nameUUIDFromBytes(bytes);
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    return new UUID(buffer.getLong(), buffer.getLong());
  }

  private static int sqlType(Column.Type type) {
    return switch (type) {
      case TEXT -> Types.VARCHAR;
      case TIME -> Types.TIMESTAMP_WITH_TIMEZONE;
      case ID -> Types.OTHER;
      case NUMBER -> Types.BIGINT;
      case BYTES -> Types.VARBINARY;
    };
  }
}
