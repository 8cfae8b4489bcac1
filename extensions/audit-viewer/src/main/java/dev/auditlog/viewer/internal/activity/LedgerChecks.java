package dev.auditlog.viewer.internal.activity;

import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.viewer.internal.request.Refusal;
import dev.auditlog.viewer.internal.request.Visit;
import dev.auditlog.write.EntryBuilder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The latest checks of one ledger. Each reads every row, so one runs at a time. Thread-safe. */
public final class LedgerChecks {
  private static final int KEPT = 20;
  private static final Duration CLOSING_WAIT = Duration.ofSeconds(5);

  private final Ledger ledger;
  private final ActivityLog activity;
  private final Deque<LedgerCheck> newestFirst = new ArrayDeque<>();

  public LedgerChecks(Ledger ledger, ActivityLog activity) {
    this.ledger = ledger;
    this.activity = activity;
  }

  public LedgerCheck start(Visit visit, @Nullable Checkpoint trusted) {
    Optional<EntryBuilder> record = activity.begin(visit, ActivityLog.CHECKED);
    LedgerCheck check = new LedgerCheck(trusted);
    Thread thread = new Thread(() -> check.run(ledger, record), "audit-viewer-check");
    thread.setDaemon(true);
    synchronized (this) {
      if (running().isPresent()) {
        throw new Refusal(429, "Another check is running. Try again when it has finished.");
      }
      thread.start();
      newestFirst.addFirst(check);
      if (newestFirst.size() > KEPT) {
        newestFirst.removeLast();
      }
    }
    return check;
  }

  public synchronized Optional<LedgerCheck> find(UUID id) {
    return newestFirst.stream().filter(check -> check.id().equals(id)).findFirst();
  }

  public synchronized Optional<LedgerCheck> running() {
    return Optional.ofNullable(newestFirst.peekFirst())
        .filter(check -> check.state() instanceof LedgerCheck.Running);
  }

  /** Stops a running check. An interrupt would close the files of an embedded database. */
  public void close() {
    running()
        .ifPresent(
            check -> {
              check.abandon();
              check.await(CLOSING_WAIT);
            });
  }
}
