package dev.auditlog.query.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.UUID;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A place in an order, as text. It only ever adds a condition, so it needs no signature; the
 * checksum is for cursors that were cut short or mistyped.
 *
 * <pre>
 * unpadded Base64url of
 *  1 byte   the field's letter, a capital if the order is ascending
 * 16 bytes  the id
 *  8 bytes  the time, in microseconds since 1970
 *           if there is a sort value: the byte 1, then its UTF-8
 *  4 bytes  CRC-32C of the above
 * </pre>
 */
final class Cursors {
  private static final int FIXED_BYTES = 29;
  private static final int MAX_LENGTH = 2400;

  private Cursors() {}

  static String write(Order order, Row last) {
    Column leading = order.leading();
    String value = leading == null ? null : last.text(leading);
    return write(letter(order), last.id(), last.occurredAt(), value);
  }

  /** The columns of the order, for the last row before the cursor. */
  static Row read(Order order, String cursor) {
    byte[] decoded = decode(cursor);
    ByteBuffer bytes = ByteBuffer.wrap(decoded);
    byte letter = bytes.get();
    UUID id = new UUID(bytes.getLong(), bytes.getLong());
    Instant time = Instant.EPOCH.plus(bytes.getLong(), ChronoUnit.MICROS);
    int length = bytes.remaining() - Integer.BYTES - 1;
    String value = length < 0 ? null : new String(decoded, bytes.position() + 1, length, UTF_8);
    if (time.isBefore(Instant.EPOCH)
        || !time.isBefore(EntryIds.END_OF_TIME)
        || (value != null && value.indexOf('\0') >= 0)
        || !write(letter, id, time, value).equals(cursor)) {
      throw malformed();
    }
    Require.that(
        letter == letter(order),
        "cursor belongs to a query with another order. Keep the order, or start again without it.");
    Row.Builder last = Row.builder().set(Column.ID, id).set(Column.OCCURRED_AT, time);
    Column leading = order.leading();
    return (leading == null ? last : last.set(leading, value)).build();
  }

  private static String write(byte letter, UUID id, Instant time, @Nullable String value) {
    byte[] text = value == null ? new byte[0] : ('\1' + value).getBytes(UTF_8);
    ByteBuffer bytes = ByteBuffer.allocate(FIXED_BYTES + text.length).put(letter);
    bytes.putLong(id.getMostSignificantBits()).putLong(id.getLeastSignificantBits());
    bytes.putLong(time.getEpochSecond() * 1_000_000 + time.getNano() / 1000).put(text);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.array(), 0, bytes.position());
    bytes.putInt((int) checksum.getValue());
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.array());
  }

  private static byte[] decode(String cursor) {
    try {
      if (cursor.length() <= MAX_LENGTH) {
        byte[] bytes = Base64.getUrlDecoder().decode(cursor);
        if (bytes.length >= FIXED_BYTES) {
          return bytes;
        }
      }
    } catch (IllegalArgumentException ignored) {
      // Not Base64, which has the same remedy.
    }
    throw malformed();
  }

  private static byte letter(Order order) {
    char letter =
        switch (order.field()) {
          case TIME -> 't';
          case MODULE -> 'm';
          case ACTION -> 'a';
          case OUTCOME -> 'o';
          case ACTOR_ID -> 'w';
        };
    return (byte) (order.ascending() ? Character.toUpperCase(letter) : letter);
  }

  private static InvalidArgumentException malformed() {
    return new InvalidArgumentException(
        "cursor is malformed. Pass the text of nextCursor() unchanged, or null to start.");
  }
}
