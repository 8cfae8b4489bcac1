package dev.auditlog.ledger.internal.follow;

import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/**
 * One node's right to deliver for one follower, and its view of that follower's row. One thread
 * changes it, and any may read.
 *
 * <p>The holder writes the row every few seconds. Another node takes over when it has seen the row
 * stay the same for longer than the holder may go on without a write, so no two clocks need agree.
 * A node stores its progress only onto the row that it last saw. So a move, a takeover or a restore
 * always wins over what a node remembers.
 */
final class Lease {
  private final FollowerTable table;
  private final String name;
  private final FollowTimes times;
  private final String node = UUID.randomUUID().toString();
  private volatile View view;
  private boolean everRead;
  private long askedAt;

  /**
   * The row as last seen or written.
   *
   * @param since for the holder, a time before it wrote the row; for others, a time after
   */
  private record View(FollowerRow row, long since) {}

  /** The first progress counts only if the follower has no row. */
  Lease(FollowerTable table, String name, FollowTimes times, Progress first) {
    this.table = table;
    this.name = name;
    this.times = times;
    this.view = new View(new FollowerRow(first, null, Instant.EPOCH), System.nanoTime());
  }

  Progress stored() {
    return view.row.progress();
  }

  boolean isHeld() {
    return nanosLeft() > 0;
  }

  long nanosLeft() {
    View now = view;
    return isMine(now.row) ? times.heldFor() - (System.nanoTime() - now.since) : 0;
  }

  /** Whether it is time for an {@link #exchange}. */
  boolean isDue(Progress progress, boolean mayHold) {
    long idle = System.nanoTime() - askedAt;
    if (!mayHold) {
      return idle >= times.lookEvery();
    }
    return isMine(view.row)
        ? idle >= times.renewEvery() || !isHeld() || !progress.equals(stored())
        : idle >= times.lookEvery() || isFree(view.row);
  }

  /**
   * Stores this node's progress and renews the lease, or takes it if it is free, or only looks.
   *
   * @return false if somebody else has changed the row. Go on from {@link #stored} then.
   */
  boolean exchange(Progress progress, boolean mayHold) {
    FollowerRow known = view.row;
    if (mayHold && (isMine(known) || isFree(known))) {
      return write(progress, true);
    }
    FollowerRow found = table.read(name).orElse(known);
    askedAt = System.nanoTime();
    // Only a write renews: a row of this node's that it did not expect may be of any age.
    see(found, isMine(found) ? askedAt - times.heldFor() : askedAt);
    return found.equals(known);
  }

  /** Stores the progress, and lets another node take over at once. Returns as {@link #exchange}. */
  boolean release(Progress progress) {
    return !isMine(view.row) || write(progress, false);
  }

  private boolean write(Progress progress, boolean holding) {
    FollowerRow known = view.row;
    boolean starting = !everRead;
    long began = System.nanoTime();
    boolean[] unchanged = {false};
    FollowerRow written =
        table.change(
            name,
            (stored, now) -> {
              FollowerRow row = stored.orElse(known);
              unchanged[0] = row.equals(known);
              Progress next = unchanged[0] ? progress : row.progress();
              if (starting && next.stopped()) {
                next = next.movedTo(next.bookmark());
              }
              if (isMine(row) || row.holder() == null || (unchanged[0] && isFree(row))) {
                return new FollowerRow(next, holding ? node : null, now);
              }
              return next.equals(row.progress()) ? row : new FollowerRow(next, row.holder(), now);
            });
    askedAt = System.nanoTime();
    see(written, isMine(written) ? began : askedAt - (starting ? ageOf(written) : 0));
    everRead = true;
    return unchanged[0];
  }

  /** Or a process that lives for seconds would never take over from one that has crashed. */
  private long ageOf(FollowerRow row) {
    long age = TimeUnit.NANOSECONDS.convert(Duration.between(row.writtenAt(), table.now()));
    return Math.max(0, Math.min(age, times.takeOverAfter()));
  }

  private void see(FollowerRow row, long since) {
    if (!row.equals(view.row)) {
      view = new View(row, since);
    }
  }

  private boolean isMine(FollowerRow row) {
    return node.equals(row.holder());
  }

  private boolean isFree(FollowerRow row) {
    return row.holder() == null || System.nanoTime() - view.since >= times.takeOverAfter();
  }
}
