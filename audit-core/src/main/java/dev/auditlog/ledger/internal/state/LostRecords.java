package dev.auditlog.ledger.internal.state;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.ledger.internal.tree.Frontier;
import dev.auditlog.ledger.internal.tree.Merkle;
import dev.auditlog.ledger.internal.tree.SegmentNodes;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.HistoryRow;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Finds the history records that are no longer what was sealed, by their leaves in the tree. */
public final class LostRecords {
  /** As many as the record that names them can hold. */
  private static final int MAX = 200_000;

  private LostRecords() {}

  /**
   * The numbers of those that the head counts, and that are changed or gone.
   *
   * @throws IntegrityException if the tree is too damaged to tell
   */
  public static Set<Long> find(AuditStore store, LedgerHead head) {
    StoredTree tree = new StoredTree(store);
    Set<Long> lost = new TreeSet<>();
    Frontier frontier = Frontier.EMPTY;
    long next = 1;
    HistoryRow restart =
        records(store, head, 0)
            .filter(row -> HistoryEvent.earlierThanRestart(row).isPresent())
            .reduce((earlier, later) -> later)
            .orElse(null);
    if (restart != null) {
      HistoryEvent.Earlier earlier = HistoryEvent.earlierThanRestart(restart).orElseThrow();
      next = restart.number();
      if (!isStored(store, restart)
          || !Arrays.equals(
              earlier.hash(),
              History.without(earlier.lost(), store, next - 1, head.size()).hash())) {
        throw new IntegrityException("The history from before the ledger's new start was changed.");
      }
      lost.addAll(earlier.lost());
    }
    Iterator<HistoryRow> rows = records(store, head, next - 1).iterator();
    while (rows.hasNext()) {
      HistoryRow row = rows.next();

      if (isStored(store, row)
          && row.position() >= frontier.size()
          && row.position() < head.size()) {
        frontier =
            SegmentNodes.of(frontier.extendTo(row.position(), tree::hash), List.of(leaf(row)))
                .after();
        addAll(lost, next, row.number());
        next = row.number() + 1;
      }
    }
    addAll(lost, next, head.historySize() + 1);
    tree.checkExtends(
        frontier,
        head,
        "The history is not the one that was sealed, and the tree cannot tell where.");
    return lost;
  }

  private static Stream<HistoryRow> records(AuditStore store, LedgerHead head, long after) {
    return History.rows(store, after).takeWhile(row -> row.number() <= head.historySize());
  }

  private static byte[] leaf(HistoryRow row) {
    return Merkle.leafHash(Leaves.of(row));
  }

  private static boolean isStored(AuditStore store, HistoryRow row) {
    return store
        .read(tables -> tables.ledger().segmentAt(row.position()))
        .filter(segment -> segment.first() == row.position() && segment.size() == 1)
        .filter(segment -> Arrays.equals(Arrays.copyOf(segment.nodes(), Sha256.LENGTH), leaf(row)))
        .isPresent();
  }

  private static void addAll(Set<Long> lost, long from, long until) {
    if (lost.size() + (until - from) > MAX) {
      throw new IntegrityException("More than " + MAX + " history records are changed or gone.");
    }
    LongStream.range(from, until).forEach(lost::add);
  }
}
