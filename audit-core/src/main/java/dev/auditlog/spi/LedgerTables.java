package dev.auditlog.spi;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** The ledger's head, its segments and the library's own history. Not thread-safe. */
public interface LedgerTables {
  /** The head, once anything has been sealed. */
  Optional<Head> head();

  /**
   * Replaces the head if it still has the expected size, or adds it if that is zero and there is
   * none. Of two transactions that try from one size, at most one commits.
   *
   * @return false if the head was not as expected
   */
  boolean replaceHead(long expectedSize, Head head);

  /** Adds a segment. */
  void insertSegment(Segment segment);

  /** The last segment that starts at or before the position. */
  Optional<Segment> segmentAt(long position);

  /** The segments that start at or after the position, in order. */
  List<Segment> segmentsFrom(long position, int limit);

  /** As {@link #segmentsFrom}, but only those whose earliest entry is before the given time. */
  List<Segment> segmentsWithEntriesBefore(Instant time, long position, int limit);

  /** Clears the receipts and the earliest time of the segment that starts at the position. */
  void shrinkSegment(long position);

  /** Adds a history record. */
  void insertHistory(HistoryRow row);

  /** The history records with a higher number, in order. */
  List<HistoryRow> historyAfter(long number, int limit);

  /** The history record with this id. */
  Optional<HistoryRow> findHistory(UUID id);
}
