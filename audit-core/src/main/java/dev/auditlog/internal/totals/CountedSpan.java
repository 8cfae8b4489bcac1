package dev.auditlog.internal.totals;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.spi.Column;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A span of time whose rows have been counted. Immutable.
 *
 * @param level 0 for a leaf, and else more than any child's
 * @param parts the hash of each value that it has. A leaf with no rows, or too many values, has
 *     none.
 */
record CountedSpan(TimeSpan times, int level, long rows, Map<Part, UUID> parts) {
  static final int HIGHEST_LEVEL = 8;

  static UUID hash(byte[] content) {
    return Bytes.getId(ByteBuffer.wrap(Sha256.of(content)));
  }

  /** The smallest of its counts that has these columns. */
  Optional<Part> partWith(Collection<Column> columns) {
    return Stream.of(Part.values())
        .filter(
            part ->
                part != Part.CHILDREN
                    && parts.containsKey(part)
                    && part.columns.containsAll(columns))
        .findFirst();
  }

  /**
   * The name of a value. Names sort by their start, so those of a span and its descendants can be
   * told without reading any.
   */
  String nameOf(Part part) {
    return nameAt(times.from())
        + "-"
        + nameAt(times.until())
        + "-"
        + part.letter
        + "-"
        + parts.get(part);
  }

  Stream<String> names() {
    return parts.keySet().stream().map(this::nameOf);
  }

  /** Whether the name is of a value of this span or one within it. */
  boolean encloses(String name) {
    return name.compareTo(nameAt(times.from())) >= 0 && name.compareTo(nameAt(times.until())) < 0;
  }

  static byte[] write(List<CountedSpan> spans) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (CountedSpan span : spans) {
      LongStream.of(
              micros(span.times.from()),
              micros(span.times.until()),
              span.level,
              span.rows,
              span.parts.size())
          .forEach(number -> Varints.write(out, number));
      new TreeMap<>(span.parts)
          .forEach(
              (part, hash) -> {
                out.write(part.letter);
                out.writeBytes(Bytes.of(hash));
              });
    }
    return out.toByteArray();
  }

  /** Reads to the end. Throws some unchecked exception unless the spans are in order and apart. */
  static List<CountedSpan> read(ByteBuffer in) {
    List<CountedSpan> spans = new ArrayList<>();
    TimeSpan left = TimeSpan.ALL;
    while (in.hasRemaining()) {
      TimeSpan times =
          new TimeSpan(
              Instant.EPOCH.plus(Varints.read(in), ChronoUnit.MICROS),
              Instant.EPOCH.plus(Varints.read(in), ChronoUnit.MICROS));
      int level = (int) Objects.checkIndex(Varints.read(in), HIGHEST_LEVEL + 1L);
      long rows = Varints.read(in);
      Map<Part, UUID> parts = new EnumMap<>(Part.class);
      for (int i = Varints.readSize(in); i > 0; i--) {
        parts.put(Part.of(in.get()), Bytes.getId(in));
      }
      if (!left.contains(times.from())
          || !left.from(times.from()).contains(times.last())
          || (level > 0) != parts.containsKey(Part.CHILDREN)) {
        throw new IllegalArgumentException("A span is out of place.");
      }
      left = left.from(times.until());
      spans.add(new CountedSpan(times, level, rows, parts));
    }
    return List.copyOf(spans);
  }

  private static String nameAt(Instant time) {
    return HexFormat.of().toHexDigits(micros(time));
  }

  private static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
  }
}
