package dev.auditlog.internal.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.ledger.internal.tree.Merkle;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.WrappedKey;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The records of a journal file. Each is a header of 18 bytes (magic, version, flags, length, the
 * payload's CRC-32C, the header's CRC-32C) and a payload: the row's leaf and the keys that go with
 * it.
 *
 * <p>The magic cannot occur in UTF-8, so a reader that searches past damage cannot take what a user
 * typed for a record.
 */
final class JournalRecords {
  static final int MAGIC = 0xFFA0D1FE;
  static final int HEADER_LENGTH = 18;
  static final byte VERSION = 1;

  private static final byte MORE_FOLLOW = 1;

  private JournalRecords() {}

  /**
   * A header whose checksum is right.
   *
   * @param moreFollow whether the next record belongs to the same all-or-nothing write
   */
  record Header(byte version, boolean moreFollow, int length, int crc) {}

  static byte[] write(EncodedRow row, boolean moreFollow) {
    List<byte[]> parts = new ArrayList<>();
    parts.add(Leaves.of(row.row()));
    for (WrappedKey key : row.newKeys()) {
      parts.add(Bytes.putId(ByteBuffer.allocate(24), key.id()).putLong(key.epoch()).array());
      Stream.of(key.owner().tenant(), key.owner().person(), key.masterKeyId())
          .forEach(text -> parts.add(text.getBytes(UTF_8)));
      parts.add(key.bytes());
    }
    byte[] payload = Bytes.sized(parts.toArray(byte[][]::new));
    ByteBuffer record = ByteBuffer.allocate(HEADER_LENGTH + payload.length);
    record
        .putInt(MAGIC)
        .put(VERSION)
        .put(moreFollow ? MORE_FOLLOW : 0)
        .putInt(payload.length)
        .putInt(Bytes.crc(payload, 0, payload.length));
    return record.putInt(Bytes.crc(record.array(), 0, HEADER_LENGTH - 4)).put(payload).array();
  }

  static Optional<Header> header(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (in.getInt() != MAGIC
        || in.getInt(HEADER_LENGTH - 4) != Bytes.crc(bytes, 0, HEADER_LENGTH - 4)) {
      return Optional.empty();
    }
    return Optional.of(new Header(in.get(), in.get() == MORE_FOLLOW, in.getInt(), in.getInt()))
        .filter(header -> header.length() >= 0);
  }

  static Optional<EncodedRow> row(Header header, byte[] payload) {
    if (header.crc() != Bytes.crc(payload, 0, payload.length)) {
      return Optional.empty();
    }
    try {
      ByteBuffer in = ByteBuffer.wrap(payload);
      byte[] leaf = Bytes.getSized(in);
      List<WrappedKey> keys = new ArrayList<>(0);
      while (in.hasRemaining()) {
        ByteBuffer numbers = ByteBuffer.wrap(Bytes.getSized(in));
        keys.add(
            new WrappedKey(
                Bytes.getId(numbers),
                new KeyOwner(text(in), text(in)),
                numbers.getLong(),
                text(in),
                Bytes.getSized(in)));
      }
      return Leaves.row(leaf).map(row -> new EncodedRow(row, Merkle.leafHash(leaf), keys, keys));
    } catch (BufferUnderflowException e) {
      return Optional.empty();
    }
  }

  private static String text(ByteBuffer in) {
    return new String(Bytes.getSized(in), UTF_8);
  }
}
