package dev.auditlog.ledger.internal.leaf;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Segment;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * The receipts of a segment, and their lines in sealed order. Stored, they are a version byte, each
 * receipt as its id, a four-byte length and its content, and a CRC-32C of all that.
 */
public record SegmentContent(List<Receipt> receipts, List<ReceiptLine> lines) {
  private static final byte VERSION = 1;

  public static SegmentContent of(List<Receipt> receipts) {
    return new SegmentContent(
        receipts, receipts.stream().flatMap(receipt -> Receipts.lines(receipt).stream()).toList());
  }

  /** The content of a stored segment, or empty if it keeps no receipts. */
  public static Optional<SegmentContent> read(Segment segment) {
    byte[] bytes = segment.receipts();
    if (bytes == null) {
      return Optional.empty();
    }
    int end = bytes.length - 4;
    if (end < 1
        || bytes[0] != VERSION
        || ByteBuffer.wrap(bytes).getInt(end) != Bytes.crc(bytes, 0, end)) {
      throw damaged(segment);
    }
    List<Receipt> receipts = new ArrayList<>();
    try {
      ByteBuffer in = ByteBuffer.wrap(bytes, 1, end - 1);
      while (in.hasRemaining()) {
        receipts.add(new Receipt(Bytes.getId(in), Bytes.getSized(in)));
      }
    } catch (BufferUnderflowException e) {
      throw damaged(segment);
    }
    SegmentContent content = of(receipts);
    if (segment.size() < 1 || content.lines.size() != segment.size()) {
      throw damaged(segment);
    }
    return Optional.of(content);
  }

  public byte[] bytes() {
    int length = 5 + receipts.stream().mapToInt(receipt -> 20 + receipt.content().length).sum();
    ByteBuffer out = ByteBuffer.allocate(length).put(VERSION);
    for (Receipt receipt : receipts) {
      Bytes.putId(out, receipt.id()).putInt(receipt.content().length).put(receipt.content());
    }
    return out.putInt(Bytes.crc(out.array(), 0, length - 4)).array();
  }

  public List<UUID> receiptIds() {
    return receipts.stream().map(Receipt::id).toList();
  }

  public List<byte[]> hashes() {
    return lines.stream().map(ReceiptLine::hash).toList();
  }

  public Instant earliest() {
    return Collections.min(lines, (a, b) -> Bytes.compare(a.id(), b.id())).key().occurredAt();
  }

  public Instant latest() {
    return Collections.max(lines, (a, b) -> Bytes.compare(a.id(), b.id())).key().occurredAt();
  }

  private static IntegrityException damaged(Segment segment) {
    return new IntegrityException(
        "The receipts of the segment at position " + segment.first() + " are damaged.");
  }
}
