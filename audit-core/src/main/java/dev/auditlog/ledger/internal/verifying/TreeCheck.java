package dev.auditlog.ledger.internal.verifying;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.tree.Frontier;
import dev.auditlog.ledger.internal.tree.Merkle;
import dev.auditlog.ledger.internal.tree.SegmentNodes;
import dev.auditlog.ledger.internal.tree.Subtree;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.Segment;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rebuilds the tree from its segments, in order, and compares it with the checkpoints. */
final class TreeCheck {
  private final UncachedHistory history;
  private final Iterator<HistoryRow> records;
  private final Findings findings;
  private final @Nullable CheckpointNote trusted;
  private @Nullable HistoryRow nextRecord;
  private long position;
  private boolean extendsTrusted;

  /** Null once a segment is lost, since nothing after it can be recomputed. */
  private @Nullable Frontier frontier = Frontier.EMPTY;

  TreeCheck(
      AuditStore store,
      UncachedHistory history,
      @Nullable CheckpointNote trusted,
      Findings findings) {
    this.history = history;
    this.records = History.rows(store, 0).iterator();
    this.findings = findings;
    this.trusted = trusted;
    compareWithTrusted();
  }

  /** Checks the next segment, and gives its receipts if it keeps any. */
  Optional<SegmentContent> add(Segment segment) {
    if (segment.first() != position) {
      lose(position, "The segment at position " + position + " is missing from the ledger.");
    }
    position = segment.end();
    Optional<SegmentContent> content = Optional.empty();
    try {
      content = SegmentContent.read(segment);
      if (!Objects.equals(segment.earliest(), content.map(SegmentContent::earliest).orElse(null))) {
        findings.at(
            segment.first(),
            "The segment at position "
                + segment.first()
                + " gives a wrong time for its earliest entry.");
      }
    } catch (IntegrityException e) {
      findings.at(segment.first(), String.valueOf(e.getMessage()));
    }
    extend(
        segment,
        segment.receipts() == null ? recordLeaf(segment) : content.map(SegmentContent::hashes));
    return content;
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
      findings.ledger(
          Problem.Kind.LEDGER,
          "The segments do not add up to the checkpoint's root: one was rewritten.");
    }
    if (trusted != null && !extendsTrusted) {
      findings.ledger(
          Problem.Kind.INCONSISTENT,
          trusted.size() > head.size()
              ? "The trusted checkpoint has size "
                  + trusted.size()
                  + ", but the ledger only "
                  + head.size()
                  + ": its end was removed, or it was restored from an older copy."
              : "The ledger does not extend the trusted checkpoint of size "
                  + trusted.size()
                  + ": it was rewritten or restored, or is another log.");
    }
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
      findings.at(
          segment.first(),
          "The history record or the entries at position "
              + segment.first()
              + " are missing, and no purge accounts for that.");
    }
    return Optional.empty();
  }

  private void extend(Segment segment, Optional<List<byte[]>> leaves) {
    Frontier before = frontier;
    if (before == null) {
      return;
    }
    SegmentNodes nodes = leaves.map(hashes -> SegmentNodes.of(before, hashes)).orElse(null);
    if (nodes == null || !Arrays.equals(nodes.bytes(), segment.nodes())) {
      try {
        // Going on from the stored hashes keeps one fault from being reported for each later
        // segment.
        Map<Subtree, byte[]> stored = SegmentNodes.read(segment);
        SegmentNodes fromStored =
            SegmentNodes.of(before, segment.end(), subtree -> requireNonNull(stored.get(subtree)));
        boolean storedHold = Arrays.equals(fromStored.bytes(), segment.nodes());
        if (nodes != null || !storedHold) {
          findings.at(
              segment.first(),
              (segment.receipts() == null && nodes != null ? "The history record" : "The segment")
                  + " at position "
                  + segment.first()
                  + " does not match its sealed hashes.");
        }
        nodes = nodes == null || storedHold ? fromStored : nodes;
      } catch (IntegrityException e) {
        lose(segment.first(), String.valueOf(e.getMessage()));
        return;
      }
    }
    frontier = nodes.after();
    compareWithTrusted();
  }

  private void compareWithTrusted() {
    // A checkpoint is only ever made at the end of a segment.
    if (trusted != null && frontier != null && frontier.size() == trusted.size()) {
      extendsTrusted = Arrays.equals(frontier.root(), trusted.root());
    }
  }

  private void lose(long at, String message) {
    findings.at(at, message);
    frontier = null;
  }
}
