package dev.auditlog.spi;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A run of positions that were sealed together. Immutable.
 *
 * @param first its first position
 * @param size how many positions it has
 * @param nodes the tree's hashes that outlive its entries, up to 8 KiB
 * @param receipts its receipts, up to 1 MiB; null for a history record, or once all is purged
 * @param earliest the time of its earliest entry; null when the receipts are
 */
public record Segment(
    long first, int size, byte[] nodes, byte @Nullable [] receipts, @Nullable Instant earliest) {
  /** The position after its last. */
  public long end() {
    return first + size;
  }
}
