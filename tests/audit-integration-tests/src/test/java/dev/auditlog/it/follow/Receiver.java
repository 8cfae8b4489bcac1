package dev.auditlog.it.follow;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.ledger.FollowOptions;
import dev.auditlog.ledger.Follower;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.ledger.internal.follow.FollowSettings;
import dev.auditlog.ledger.internal.follow.FollowTimes;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A follower that keeps what it gets, once a check that a test sets has let each entry pass. */
final class Receiver implements Follower, AutoCloseable {
  private static final Duration CLOSING = Duration.ofMinutes(1);

  /** A lease of three seconds in place of fifteen. On a busy machine it may run out. */
  static final FollowOptions HURRIED =
      new FollowSettings(false, List.of(), false, new FollowTimes(Duration.ofMillis(200), CLOSING));

  /** The defaults, but a logger that closes does not give up on a busy machine. */
  static final FollowOptions ALL =
      new FollowSettings(false, List.of(), false, new FollowTimes(Duration.ofSeconds(1), CLOSING));

  final List<AuditEntry> arrivals = new CopyOnWriteArrayList<>();
  final AtomicInteger calls = new AtomicInteger();
  volatile Check check = entry -> {};
  volatile boolean closed;

  interface Check {
    void of(SealedEntry entry) throws Exception;
  }

  @Override
  public void accept(List<SealedEntry> entries) throws Exception {
    calls.incrementAndGet();
    for (SealedEntry entry : entries) {
      check.of(entry);
      arrivals.add(entry.entry());
    }
  }

  List<AuditEntry> firstArrivals() {
    return arrivals.stream().distinct().toList();
  }

  void await(AuditEntry entry) {
    OnEachDatabase.eventually(() -> arrivals.contains(entry));
  }

  @Override
  public void close() {
    closed = true;
  }
}
