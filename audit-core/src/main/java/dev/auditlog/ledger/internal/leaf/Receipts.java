package dev.auditlog.ledger.internal.leaf;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.signing.Signer;
import dev.auditlog.spi.Receipt;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A receipt's content: a version byte, the length of the MAC (0 or 16), the MAC, and then an id and
 * a leaf hash for each row. The MAC covers the receipt's id and those lines.
 */
public final class Receipts {
  /** The most rows that one receipt lists. */
  public static final int MAX_ROWS = 1000;

  private static final byte VERSION = 1;
  private static final int MAC_LENGTH = 16;
  private static final int LINE_LENGTH = 16 + Sha256.LENGTH;

  private Receipts() {}

  /**
   * Takes its time from the system's clock, so that receipts wait in about the order of their
   * writes.
   */
  public static UUID nextId() {
    return EntryIds.next(Instant.now());
  }

  public static Receipt of(UUID id, List<EncodedRow> rows, @Nullable Signer signer) {
    ByteBuffer lines = ByteBuffer.allocate(rows.size() * LINE_LENGTH);
    rows.forEach(row -> Bytes.putId(lines, row.id()).put(row.hash()));
    byte[] mac = signer == null ? new byte[0] : mac(signer, id, lines.array());
    ByteBuffer content = ByteBuffer.allocate(2 + mac.length + lines.capacity());
    return new Receipt(
        id, content.put(VERSION).put((byte) mac.length).put(mac).put(lines.array()).array());
  }

  /** The receipt's lines, or none if it is malformed. */
  public static List<ReceiptLine> lines(Receipt receipt) {
    byte[] content = receipt.content();
    if (content.length < 2
        || content[0] != VERSION
        || (content[1] != 0 && content[1] != MAC_LENGTH)) {
      return List.of();
    }
    int length = content.length - 2 - content[1];
    if (length < 0 || length % LINE_LENGTH != 0 || length > MAX_ROWS * LINE_LENGTH) {
      return List.of();
    }
    ByteBuffer in = ByteBuffer.wrap(content, content.length - length, length);
    List<ReceiptLine> lines = new ArrayList<>(length / LINE_LENGTH);
    while (in.hasRemaining()) {
      ReceiptLine line =
          new ReceiptLine(receipt.id(), Bytes.getId(in), Bytes.get(in, Sha256.LENGTH));
      if (EntryIds.timeOf(line.id()).isEmpty()) {
        return List.of();
      }
      lines.add(line);
    }
    return lines;
  }

  public static boolean hasMac(Receipt receipt) {
    return receipt.content().length >= 2 + MAC_LENGTH && receipt.content()[1] == MAC_LENGTH;
  }

  /** Whether the holder of one of these keys wrote the receipt. */
  public static boolean isVouchedFor(Receipt receipt, List<Signer> signers) {
    byte[] content = receipt.content();
    if (!hasMac(receipt)) {
      return false;
    }
    byte[] claimed = Arrays.copyOfRange(content, 2, 2 + MAC_LENGTH);
    byte[] lines = Arrays.copyOfRange(content, 2 + MAC_LENGTH, content.length);
    return signers.stream()
        .anyMatch(signer -> MessageDigest.isEqual(claimed, mac(signer, receipt.id(), lines)));
  }

  private static byte[] mac(Signer signer, UUID id, byte[] lines) {
    return Arrays.copyOf(signer.mac(Bytes.of(id), lines), MAC_LENGTH);
  }
}
