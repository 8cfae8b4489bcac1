package dev.auditlog.ledger.internal.verifying;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.StoredTree;
import dev.auditlog.ledger.internal.tree.Frontier;
import dev.auditlog.ledger.internal.tree.Merkle;
import dev.auditlog.ledger.internal.tree.SegmentNodes;
import dev.auditlog.ledger.internal.tree.Subtree;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.Segment;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rebuilds the tree from its segments, in order, and compares it with the checkpoints. */
final class TreeCheck {
  private final StoredTree tree;
  private final UncachedHistory history;
  private final Iterator<HistoryRow> records;
  private final Findings findings;
  private final Set<Long> unreadable = new HashSet<>();
  private final Map<Long, byte[]> roots = new HashMap<>();
  private final NavigableSet<Long> checkpointSizes;
  private final NavigableMap<Long, Long> unread = new TreeMap<>();
  private @Nullable HistoryRow nextRecord;
  private long position;

  /** Null once a segment is lost, since nothing after it can be recomputed. */
  private @Nullable Frontier frontier;

  /** Starts at a position, and takes what comes before it from the stored hashes. */
  TreeCheck(
      AuditStore store,
      UncachedHistory history,
      long from,
      Collection<CheckpointNote> checkpoints,
      Findings findings) {
    this.tree = new StoredTree(store);
    this.history = history;
    this.findings = findings;
    this.checkpointSizes =
        checkpoints.stream()
            .map(CheckpointNote::size)
            .collect(Collectors.toCollection(TreeSet::new));
    History all = history.get();
    long earlier =
        from == 0 ? 0 : Math.max(0, all.size() - all.own().countFrom(from) - history.lostCount());
    this.records =
        History.rows(store, earlier).filter(row -> !history.isLost(row.number())).iterator();
    this.position = from;
    unread.put(Long.MIN_VALUE, from);
    try {
      reach(Frontier.EMPTY.extendTo(from, tree::hash));
    } catch (IntegrityException e) {
      lose(from, String.valueOf(e.getMessage()));
    }
  }

  /** Where the next segment should start. */
  long position() {
    return position;
  }

  /**
   * Checks the next segment, and gives its receipts if it keeps any and they are the sealed ones.
   */
  Optional<SegmentContent> add(Segment segment) {
    if (segment.first() != position) {
      lose(position, "The segment at position " + position + " is missing from the ledger.");
    }
    position = segment.end();
    Optional<SegmentContent> content;
    try {
      content = SegmentContent.read(segment);
    } catch (IntegrityException e) {
      loseLeaves(segment, String.valueOf(e.getMessage()));
      extend(segment, Optional.empty());
      return Optional.empty();
    }
    if (!extend(
        segment, content.isEmpty() ? recordLeaf(segment) : content.map(SegmentContent::hashes))) {
      return Optional.empty();
    }
    if (!Objects.equals(segment.earliest(), content.map(SegmentContent::earliest).orElse(null))) {
      findings.harmless(
          Problem.Kind.LEDGER,
          OptionalLong.of(segment.first()),
          "The segment at position "
              + segment.first()
              + " gives a wrong time for its earliest entry.");
    }
    return content;
  }

  /** The first position from here on that may still have an entry. */
  long endOfPurged() {
    History known = history.get();
    long end = position;
    for (long before = -1;
        before != end;
        end = position < 0 ? end : known.own().nextAbsent(known.purged().nextAbsent(end))) {
      before = end;
    }
    return end;
  }

  /**
   * Goes past a run in which no entry is left, by the few hashes that the rest of the tree needs of
   * it. The history's own hash covers the records there.
   *
   * @return false if those hashes do not add up
   */
  boolean skipToward(long purgedUntil, long size) {
    long end =
        Math.min(
            Math.min(purgedUntil, size),
            Objects.requireNonNullElse(checkpointSizes.higher(position), size));
    if (frontier == null) {
      return false;
    }
    try {
      end = end == size ? size : tree.segmentAt(end).first();
      SegmentNodes nodes = SegmentNodes.of(frontier, end, tree::hash);
      if (end <= position
          || !Arrays.equals(nodes.bytes(), SegmentNodes.stored(position, end, tree::hash))) {
        return false;
      }
      unread.put(position, end);
      position = end;
      reach(nodes.after());
      return true;
    } catch (IntegrityException e) {
      return false;
    }
  }

  void finish(LedgerHead head) {
    if (position != head.size()) {
      lose(
          position,
          "The segments end at position "
              + position
              + ", but the checkpoint has size "
              + head.size()
              + ".");
    }
    if (frontier != null && !Arrays.equals(frontier.root(), head.checkpoint().root())) {
      findings.beyondRepair(
          "The segments do not add up to the checkpoint's root: one was rewritten.");
    }
  }

  /** Whether the tree, as far as it was rebuilt, had this checkpoint's root at its size. */
  boolean passed(CheckpointNote checkpoint) {
    return Arrays.equals(roots.get(checkpoint.size()), checkpoint.root());
  }

  /** Whether it has gone past the segment at this position without reading it. */
  boolean skipped(long segment) {
    return segment < requireNonNull(unread.floorEntry(segment)).getValue();
  }

  /** A segment's receipts. Throws if they are not the sealed ones. */
  Optional<SegmentContent> contentOf(Segment segment, LedgerHead head) {
    if (unreadable.contains(segment.first())) {
      throw new IntegrityException("The segment at position " + segment.first() + " is damaged.");
    }
    return skipped(segment.first()) && segment.receipts() != null
        ? Optional.of(tree.authentic(segment, head))
        : SegmentContent.read(segment);
  }

  /**
   * The leaf of a segment with no receipts: a history record's, or none if all of it was purged.
   */
  private Optional<List<byte[]>> recordLeaf(Segment segment) {
    while ((nextRecord == null || nextRecord.position() < segment.first()) && records.hasNext()) {
      nextRecord = records.next();
    }
    if (nextRecord != null && nextRecord.position() == segment.first() && segment.size() == 1) {
      return Optional.of(List.of(Merkle.leafHash(Leaves.of(nextRecord))));
    }
    if (!history.get().purged().covers(segment) && !history.latest().purged().covers(segment)) {
      loseLeaves(
          segment,
          "The history record or the entries at position "
              + segment.first()
              + " are missing, and no purge accounts for that.");
    }
    return Optional.empty();
  }

  /** False if the leaves are not those that the segment's hashes were made of. */
  private boolean extend(Segment segment, Optional<List<byte[]>> leaves) {
    Frontier before = frontier;
    if (before == null) {
      return true;
    }
    SegmentNodes computed = leaves.map(hashes -> SegmentNodes.of(before, hashes)).orElse(null);
    if (computed != null && Arrays.equals(computed.bytes(), segment.nodes())) {
      reach(computed.after());
      return true;
    }
    String mismatch =
        (segment.receipts() == null && computed != null ? "The history record" : "The segment")
            + " at position "
            + segment.first()
            + " does not match its sealed hashes.";
    try {
      // Going on from whichever hashes hold keeps one fault from being reported for each later
      // segment.
      Map<Subtree, byte[]> stored = SegmentNodes.read(segment);
      SegmentNodes fromStored =
          SegmentNodes.of(before, segment.end(), subtree -> requireNonNull(stored.get(subtree)));
      if (!Arrays.equals(fromStored.bytes(), segment.nodes())) {
        findings.beyondRepair(OptionalLong.of(segment.first()), Problem.Kind.LEDGER, mismatch);
        reach((computed == null ? fromStored : computed).after());
        return true;
      }
      reach(fromStored.after());
      if (computed != null) {
        loseLeaves(segment, mismatch);
      }
      return computed == null;
    } catch (IntegrityException e) {
      lose(segment.first(), String.valueOf(e.getMessage()));
      return true;
    }
  }

  private void reach(Frontier next) {
    frontier = next;
    // A checkpoint is only ever made at the end of a segment.
    if (checkpointSizes.contains(next.size())) {
      roots.put(next.size(), next.root());
    }
  }

  private void loseLeaves(Segment segment, String message) {
    findings.lostSegment(segment, message);
    unreadable.add(segment.first());
  }

  private void lose(long at, String message) {
    findings.beyondRepair(OptionalLong.of(at), Problem.Kind.LEDGER, message);
    frontier = null;
  }
}
