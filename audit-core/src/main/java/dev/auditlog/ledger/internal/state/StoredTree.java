package dev.auditlog.ledger.internal.state;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.support.BoundedCache;
import dev.auditlog.internal.support.PagedStream;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.tree.Frontier;
import dev.auditlog.ledger.internal.tree.SegmentNodes;
import dev.auditlog.ledger.internal.tree.Subtree;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Segment;
import java.time.Instant;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** The hashes of the tree, read from the segments that keep them. Thread-safe. */
public final class StoredTree {
  private static final int PAGE = 16;

  private final AuditStore store;
  private final BoundedCache<Subtree, byte[]> kept = new BoundedCache<>(4096);

  public StoredTree(AuditStore store) {
    this.store = store;
  }

  /** The segments from a position on, read as they are needed. */
  public Stream<Segment> segmentsFrom(long position) {
    return PagedStream.<Segment>of(
        last ->
            store.read(
                tables ->
                    tables.ledger().segmentsFrom(last == null ? position : last.first() + 1, PAGE)),
        PAGE);
  }

  /** The segments that still list an entry from before a time, read as they are needed. */
  public Stream<Segment> segmentsWithEntriesBefore(Instant time, long position) {
    return PagedStream.<Segment>of(
        last ->
            store.read(
                tables ->
                    tables
                        .ledger()
                        .segmentsWithEntriesBefore(
                            time, last == null ? position : last.first() + 1, PAGE)),
        PAGE);
  }

  public Segment segmentAt(long position) {
    return store
        .read(tables -> tables.ledger().segmentAt(position))
        .filter(segment -> position < segment.end())
        .orElseThrow(
            () ->
                new IntegrityException(
                    "The segment with position " + position + " is missing from the ledger."));
  }

  /** A subtree's hash as stored. Whoever relies on it must check the outcome against a root. */
  public byte[] hash(Subtree subtree) {
    byte[] cached = kept.get(subtree);
    if (cached != null) {
      return cached;
    }
    Segment segment = segmentAt(subtree.end() - 1);
    Map<Subtree, byte[]> nodes = SegmentNodes.read(segment);
    nodes.forEach(kept::put);
    byte[] hash = nodes.get(subtree);
    return hash != null
        ? hash
        : SegmentNodes.over(segment.first(), content(segment).hashes()).apply(subtree);
  }

  /** Throws unless the head's tree is the frontier's, with more leaves or none. */
  public void checkExtends(Frontier frontier, LedgerHead head, String fault) {
    if (frontier.size() > head.size()
        || !Arrays.equals(
            frontier.extendTo(head.size(), this::hash).root(), head.checkpoint().root())) {
      throw distrust(fault);
    }
  }

  /** The same for a checkpoint's tree. */
  public void checkExtends(CheckpointNote checkpoint, LedgerHead head, String fault) {
    if (checkpoint.size() > head.size()) {
      throw distrust(fault);
    }
    Frontier frontier = Frontier.EMPTY.extendTo(checkpoint.size(), this::hash);
    if (!Arrays.equals(frontier.root(), checkpoint.root())) {
      throw distrust(fault);
    }
    checkExtends(frontier, head, fault);
  }

  /** Whether the head's tree is the checkpoint's, with more leaves or none. */
  public boolean isExtended(CheckpointNote checkpoint, LedgerHead head) {
    try {
      checkExtends(checkpoint, head, "The ledger does not extend the checkpoint.");
      return true;
    } catch (IntegrityException e) {
      return false;
    }
  }

  /** A segment's content, once its leaf hashes are known to be those in the head's tree. */
  public SegmentContent authentic(Segment segment, LedgerHead head) {
    SegmentContent content = content(segment);
    Frontier after =
        SegmentNodes.of(Frontier.EMPTY.extendTo(segment.first(), this::hash), content.hashes())
            .after();
    checkExtends(
        after,
        head,
        "The segment at position " + segment.first() + " is not part of the sealed tree.");
    return content;
  }

  /**
   * As {@link #authentic} for many segments, in rising order, with one comparison for all. What
   * {@code wanted} was shown can be relied on only once this has returned true.
   *
   * @return false as soon as {@code wanted} does
   */
  public boolean allAuthentic(
      Stream<Segment> segments, LedgerHead head, BiPredicate<Segment, SegmentContent> wanted) {
    String fault = "A segment is not part of the sealed tree. Run ledger().verify().";
    Frontier frontier = Frontier.EMPTY;
    for (Iterator<Segment> each = segments.iterator(); each.hasNext(); ) {
      Segment segment = each.next();
      if (segment.first() < frontier.size()) {
        throw distrust(fault);
      }
      SegmentContent content = content(segment);
      frontier =
          SegmentNodes.of(frontier.extendTo(segment.first(), this::hash), content.hashes()).after();
      if (!wanted.test(segment, content)) {
        return false;
      }
    }
    if (frontier.size() > 0) {
      checkExtends(frontier, head, fault);
    }
    return true;
  }

  /** The error for hashes that do not add up. Drops the cached ones, so that a repair is seen. */
  public IntegrityException distrust(String fault) {
    kept.clear();
    return new IntegrityException(fault);
  }

  private static SegmentContent content(Segment segment) {
    return SegmentContent.read(segment)
        .orElseThrow(
            () ->
                new IntegrityException(
                    "The segment at position " + segment.first() + " has lost its leaves."));
  }
}
