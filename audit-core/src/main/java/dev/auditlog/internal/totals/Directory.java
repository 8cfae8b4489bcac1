package dev.auditlog.internal.totals;

import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.internal.support.Bytes;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The spans that have no parent, in order, and the mark from which changes make them stale. Stored
 * as a version byte, the mark, the spans and a CRC-32C. Immutable.
 */
record Directory(LedgerMark mark, List<CountedSpan> spans) {
  static final String NAME = "root";

  private static final byte VERSION = 1;
  private static final int HEADER = 25;

  /** Empty if the bytes are damaged. */
  static Optional<Directory> read(byte[] bytes) {
    int end = bytes.length - 4;
    if (end < HEADER
        || bytes[0] != VERSION
        || ByteBuffer.wrap(bytes).getInt(end) != Bytes.crc(bytes, 0, end)) {
      return Optional.empty();
    }
    try {
      ByteBuffer in = ByteBuffer.wrap(bytes, 1, end - 1);
      return Optional.of(
          new Directory(
              new LedgerMark(in.getLong(), in.getLong(), in.getLong()), CountedSpan.read(in)));
    } catch (RuntimeException damaged) {
      return Optional.empty();
    }
  }

  byte[] bytes() {
    byte[] list = CountedSpan.write(spans);
    ByteBuffer out =
        ByteBuffer.allocate(HEADER + list.length + 4)
            .put(VERSION)
            .putLong(mark.segment())
            .putLong(mark.digest())
            .putLong(mark.historySize())
            .put(list);
    return out.putInt(Bytes.crc(out.array(), 0, out.position())).array();
  }

  long rows() {
    return spans.stream().mapToLong(CountedSpan::rows).sum();
  }

  /** The times that no span covers. */
  List<TimeSpan> gaps() {
    return TimeSpan.ALL.without(spans.stream().map(CountedSpan::times).toList());
  }

  /** This with a span in place of those that lie within it. */
  Directory with(CountedSpan added) {
    return new Directory(
        mark,
        Stream.concat(
                spans.stream().filter(span -> !span.times().overlaps(added.times())),
                Stream.of(added))
            .sorted(Comparator.comparing(span -> span.times().from()))
            .toList());
  }
}
