package dev.auditlog.write.internal;

import dev.auditlog.ledger.internal.leaf.Receipts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Lets several committers work off a backlog of small writes. All of one thread's writes are in one
 * lane, and a lane is in one batch at a time, so that thread's order is kept.
 */
record CommitLanes(int count) {
  /** Whether enough waits for another commit at the same time to be worth its cost. */
  boolean suit(Deque<PendingWrite> waiting) {
    return count > 1 && waiting.size() >= Receipts.MAX_ROWS && !waiting.getFirst().isBulk();
  }

  /**
   * Removes a batch of the first lane that nobody holds, from before any bulk write. May be empty.
   */
  List<PendingWrite> take(
      Deque<PendingWrite> waiting, List<List<PendingWrite>> held, long maxBytes) {
    BitSet barred = new BitSet(count);
    held.forEach(
        batch ->
            batch.stream()
                .filter(write -> !write.isBulk())
                .forEach(write -> barred.set(of(write))));
    List<PendingWrite> batch = new ArrayList<>();
    Deque<PendingWrite> passed = new ArrayDeque<>();
    int entries = 0;
    long bytes = 0;
    while (!waiting.isEmpty()
        && !waiting.getFirst().isBulk()
        && bytes < maxBytes
        && entries + waiting.getFirst().entries.size() <= Receipts.MAX_ROWS) {
      PendingWrite write = waiting.removeFirst();
      if (batch.isEmpty() ? barred.get(of(write)) : of(write) != of(batch.get(0))) {
        passed.push(write);
      } else {
        batch.add(write);
        entries += write.entries.size();
        bytes += write.weight;
      }
    }
    passed.forEach(waiting::addFirst);
    return batch;
  }

  private int of(PendingWrite write) {
    return Math.floorMod(write.caller, count);
  }
}
