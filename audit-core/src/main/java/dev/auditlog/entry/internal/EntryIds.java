package dev.auditlog.entry.internal;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * UUIDv7s that carry their entry's time to the microsecond, so that an id alone finds its row.
 *
 * <pre>
 * 48 bits  milliseconds since 1970
 *  4 bits  version, 7
 * 12 bits  microsecond within the millisecond, 0 to 999
 *  2 bits  variant, binary 10
 * 62 bits  a number that rises throughout the process, or a hash of tenant and source id
 * </pre>
 */
public final class EntryIds {
  /** The first instant that an entry cannot have: databases stop at the year 9999. */
  public static final Instant END_OF_TIME = Instant.parse("+10000-01-01T00:00:00Z");

  private static final long VARIANT = 1L << 63;
  private static final long LOW_62 = (1L << 62) - 1;

  // Starts at random in the lower half, so that it cannot wrap for 73 years.
  private static final long ORIGIN = (new SecureRandom().nextLong() >>> 3) - System.nanoTime();
  private static final AtomicLong LAST = new AtomicLong();

  private EntryIds() {}

  /** An id that sorts after every earlier one of this process with the same time. */
  public static UUID next(Instant at) {
    // It follows the clock. A plain count would tell each tenant how much the others log.
    long ticks = ORIGIN + System.nanoTime();
    return of(at, LAST.accumulateAndGet(ticks, (last, now) -> Math.max(last + 1, now)));
  }

  /** The one id that this time, tenant and source id always give. */
  public static UUID fromSource(Instant at, @Nullable String tenant, String sourceId) {
    String scope = tenant == null ? "" : tenant;
    // UTF-16 units, since an encoder would make all lone surrogates equal.
    ByteBuffer input = ByteBuffer.allocate(4 + 2 * (scope.length() + sourceId.length()));
    input.putInt(scope.length()).asCharBuffer().put(scope).put(sourceId);
    return of(at, ByteBuffer.wrap(Sha256.of(input.array())).getLong());
  }

  /** The time in an id, or empty if the id is not laid out like ours. */
  public static Optional<Instant> timeOf(UUID id) {
    long high = id.getMostSignificantBits();
    long micros = high & 0xFFF;
    if (id.version() != 7 || id.variant() != 2 || micros > 999) {
      return Optional.empty();
    }
    Instant time = Instant.ofEpochMilli(high >>> 16).plusNanos(micros * 1000);
    return time.isBefore(END_OF_TIME) ? Optional.of(time) : Optional.empty();
  }

  private static UUID of(Instant at, long low) {
    long high = at.toEpochMilli() << 16 | 0x7000 | at.get(ChronoField.MICRO_OF_SECOND) % 1000;
    return new UUID(high, VARIANT | (low & LOW_62));
  }
}
