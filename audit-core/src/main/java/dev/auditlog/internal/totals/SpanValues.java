package dev.auditlog.internal.totals;

import static java.util.Objects.requireNonNull;

import dev.auditlog.spi.AuditStore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * Reads the values of spans, and remembers the last ones. A value that is gone, or lacks its hash,
 * is empty. Thread-safe.
 */
final class SpanValues {
  private static final int LARGEST = 16 << 20;

  private final long capacity = Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 32);
  private final Map<String, Kept> kept = new LinkedHashMap<>(16, 0.75f, true);
  private long weight;

  /** Where stored values come from, by name. */
  interface Source {
    Optional<byte[]> read(String name);
  }

  private record Kept(Object value, long weight) {}

  /** Borrows a connection for each value. */
  static Source of(AuditStore store) {
    return name -> store.read(tables -> tables.totals().flatMap(table -> table.read(name)));
  }

  /**
   * The stored form of a value. Its hash is over the content, as two JDKs may deflate it
   * differently.
   */
  static byte[] pack(byte[] content) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  Optional<Tally> tally(Source source, CountedSpan span, Part part) {
    return value(
            source,
            span,
            part,
            bytes -> {
              Tally tally = new Tally(part, bytes);
              return new Kept(tally, tally.weight());
            })
        .map(Tally.class::cast);
  }

  /** Empty for a leaf too. */
  Optional<List<CountedSpan>> children(Source source, CountedSpan span) {
    return value(
            source,
            span,
            Part.CHILDREN,
            bytes -> new Kept(childrenIn(bytes, span), 10L * bytes.length))
        .map(list -> List.of((CountedSpan[]) list));
  }

  /**
   * Adds a span's rows to a builder, from whichever values have its columns. False if some are
   * missing, or it overflows.
   */
  boolean addTo(TallyBuilder builder, Part wanted, Source source, CountedSpan span) {
    if (span.rows() == 0) {
      return true;
    }
    Part part = span.partWith(wanted.columns).orElse(null);
    if (part == null) {
      return children(source, span)
          .filter(
              children ->
                  children.stream().allMatch(child -> addTo(builder, wanted, source, child)))
          .isPresent();
    }
    Optional<Tally> tally = tally(source, span, part);
    tally.ifPresent(builder::add);
    return tally.isPresent() && !builder.overflowed();
  }

  private static CountedSpan[] childrenIn(byte[] bytes, CountedSpan parent) {
    List<CountedSpan> children = CountedSpan.read(ByteBuffer.wrap(bytes));
    Instant end = parent.times().from();
    for (CountedSpan child : children) {
      if (!child.times().from().equals(end) || child.level() >= parent.level()) {
        throw new IllegalArgumentException("A child is out of place.");
      }
      end = child.times().until();
    }
    if (!end.equals(parent.times().until())
        || children.stream().mapToLong(CountedSpan::rows).sum() != parent.rows()) {
      throw new IllegalArgumentException("The children do not add up.");
    }
    return children.toArray(CountedSpan[]::new);
  }

  private Optional<Object> value(
      Source source, CountedSpan span, Part part, Function<byte[], Kept> parser) {
    if (!span.parts().containsKey(part)) {
      return Optional.empty();
    }
    String name = span.nameOf(part);
    return recall(name)
        .or(
            () ->
                source
                    .read(name)
                    .flatMap(
                        packed -> unpack(packed, requireNonNull(span.parts().get(part)), parser))
                    .map(read -> remember(name, read)))
        .map(Kept::value);
  }

  private static Optional<Kept> unpack(byte[] packed, UUID hash, Function<byte[], Kept> parser) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      return Optional.of(in.readNBytes(LARGEST))
          .filter(content -> CountedSpan.hash(content).equals(hash))
          .map(parser);
    } catch (IOException | RuntimeException damaged) {
      return Optional.empty();
    }
  }

  private synchronized Optional<Kept> recall(String name) {
    return Optional.ofNullable(kept.get(name));
  }

  private synchronized Kept remember(String name, Kept value) {
    weight += kept.put(name, value) == null ? value.weight : 0;
    for (Iterator<Kept> oldest = kept.values().iterator();
        weight > capacity && oldest.hasNext();
        oldest.remove()) {
      weight -= oldest.next().weight;
    }
    return value;
  }
}
