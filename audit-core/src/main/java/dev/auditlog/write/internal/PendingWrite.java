package dev.auditlog.write.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.spi.Row;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One caller's entries on their way to the store. They are stored together or not at all. */
final class PendingWrite {
  final List<Entry> entries;
  final Instant recordedAt;
  final boolean imported;
  final long weight;
  final long caller = Thread.currentThread().getId();

  /** What a caller of {@code logAsync} holds; null for a caller who waits. */
  final @Nullable CompletableFuture<AuditEntry> promise;

  /**
   * Completes once the entries are durable, with the stored row of each id that was there before.
   * The first to complete it decides: a committer, or the {@link OverdueWriteHandler}.
   */
  final CompletableFuture<Map<UUID, Row>> outcome = new CompletableFuture<>();

  /** Its rows, once encoded. A retry must send the same bytes, to know them as its own. */
  volatile @Nullable List<EncodedRow> rows;

  /** When it was queued, or last got further. */
  volatile long movedAt = System.nanoTime();

  PendingWrite(
      List<Entry> entries,
      Instant recordedAt,
      boolean imported,
      @Nullable CompletableFuture<AuditEntry> promise) {
    this.entries = entries;
    this.recordedAt = recordedAt;
    this.imported = imported;
    this.promise = promise;
    long sum = 0;
    for (Entry entry : entries) {
      sum += entry.weight();
    }
    this.weight = sum;
  }

  boolean isOpen() {
    return !outcome.isDone();
  }

  /** Whether it is large enough for a transaction of its own. */
  boolean isBulk() {
    return entries.size() >= 100;
  }
}
