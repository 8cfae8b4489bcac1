package dev.auditlog.internal.totals;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.scan.TimeRanges;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.spi.AuditStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the stored totals up with the ledger: drops the stale spans, moves the mark, and counts
 * what no span covers. Any number of loggers may do so. Thread-safe.
 */
public final class TotalsUpkeep {
  /** A span that went stale is likely to again, as at a retention's cutoff or during an import. */
  private static final Duration REST = Duration.ofMinutes(2);

  /** So many rows are counted in about a millisecond, where a query ends within a leaf. */
  private static final long LEAF_ROWS = 4096;

  private static final Duration LONGEST_ROUND = Duration.ofSeconds(5);

  private static final int MANY_ENTRIES = 1000;

  /** After so many entries in a round, counting takes a thirtieth of the time between rounds. */
  private static final Duration ROUND_BESIDE_WRITERS = Duration.ofMillis(300);

  private static final int ATTEMPTS = 20;

  private final AuditStore store;
  private final Clock clock;
  private final long leafRows;
  private final ReentrantLock lock = new ReentrantLock(true);
  private final Deque<Unrest> unrest = new ArrayDeque<>();
  private volatile boolean stopped;

  /** The mark at which the last round found nothing more to count. */
  private @Nullable LedgerMark doneAt;

  private record Unrest(Instant at, TimeRanges times) {}

  /**
   * The totals without their stale spans, and the times of the entries that were added since the
   * mark before.
   */
  private record Pruned(Directory directory, TimeRanges added, boolean busy) {
    Pruned(Directory empty) {
      this(empty, TimeRanges.NONE, false);
    }
  }

  public TotalsUpkeep(AuditStore store, Clock clock) {
    this(store, clock, LEAF_ROWS);
  }

  /** With smaller leaves, a few rows make a deep tree. Readers need not know the size. */
  public TotalsUpkeep(AuditStore store, Clock clock, long leafRows) {
    this.leafRows = leafRows;
    this.store = store;
    this.clock = clock;
  }

  public void stop() {
    stopped = true;
  }

  /**
   * Does a few seconds' work at most. Throws if the directory is damaged, and leaves that for a
   * verification to find.
   */
  public void round() {
    if (!lock.tryLock()) {
      return;
    }
    try {
      if (hasTable()) {
        TotalsEdit edit = edit();
        prune(edit, false).ifPresent(pruned -> build(edit, pruned));
        if (edit.hasDirectory() && edit.directory().isEmpty()) {
          throw new IntegrityException("Their list is damaged. Call admin().rebuild().");
        }
      }
    } finally {
      lock.unlock();
    }
  }

  /** Drops the stale spans now, so that nothing of the entries that were just removed is left. */
  public void dropStale() {
    untilDone(() -> prune(edit(), true).isPresent());
  }

  /** Drops all spans, and counts all rows again. */
  public void rebuild() {
    untilDone(
        () -> {
          TotalsEdit edit = edit();
          edit.sweep(name -> true);
          return edit.commit(
              new Directory(store.read(tables -> LedgerMark.endOf(tables.ledger())), List.of()));
        });
    untilDone(
        () -> {
          TotalsEdit edit = edit();
          return prune(edit, true)
              .filter(
                  pruned ->
                      new SpanBuilder(
                              store,
                              leafRows,
                              edit,
                              pruned.directory,
                              TimeRanges.NONE,
                              () -> !stopped)
                          .run())
              .isPresent();
        });
  }

  private void untilDone(BooleanSupplier work) {
    lock.lock();
    try {
      doneAt = null;
      Directory seen = null;
      // An attempt that got somewhere does not count.
      for (int attempt = 0; hasTable() && !work.getAsBoolean(); attempt++) {
        Directory now = edit().directory().orElse(null);
        attempt = now != null && seen != null && now.rows() > seen.rows() ? 0 : attempt;
        seen = now;
        if (attempt == ATTEMPTS || stopped) {
          throw new StoreUnavailableException(
              "The cached totals are not up to date, as this logger was closed or others keep changing them.");
        }
      }
    } finally {
      lock.unlock();
    }
  }

  private void build(TotalsEdit edit, Pruned pruned) {
    Instant now = clock.instant();
    if (unrest.removeIf(each -> Duration.between(each.at, now).abs().compareTo(REST) > 0)) {
      doneAt = null;
    }
    LedgerMark mark = pruned.directory.mark();
    if (!mark.equals(doneAt)) {
      long end =
          System.nanoTime() + (pruned.busy() ? ROUND_BESIDE_WRITERS : LONGEST_ROUND).toNanos();
      TimeRanges restless =
          unrest.stream().map(Unrest::times).reduce(pruned.added, TimeRanges::plus);
      if (!edit.hasDirectory()) {
        edit.sweep(name -> true);
      }
      boolean done =
          new SpanBuilder(
                  store,
                  leafRows,
                  edit,
                  pruned.directory,
                  restless,
                  () -> !stopped && System.nanoTime() - end < 0)
              .run();
      doneAt = done && pruned.added.spans().isEmpty() ? mark : null;
    }
  }

  /**
   * Empty if another logger came between, or the directory is damaged and was left so.
   *
   * @param always whether to store a directory even if there is no sound one. That fails the commit
   *     of whoever has counted rows that are gone by now.
   */
  private Optional<Pruned> prune(TotalsEdit edit, boolean always) {
    Directory old = edit.directory().orElse(null);
    if (old == null) {
      Directory empty =
          new Directory(store.read(tables -> LedgerMark.endOf(tables.ledger())), List.of());
      if (!always && !edit.hasDirectory()) {
        return Optional.of(new Pruned(empty));
      }
      edit.sweep(name -> true);
      return edit.commit(always ? empty : null) && always
          ? Optional.of(new Pruned(empty))
          : Optional.empty();
    }
    LedgerChanges changes =
        store.read(
            tables -> LedgerChanges.since(old.mark()).readOn(tables.ledger(), Long.MAX_VALUE));
    List<CountedSpan> fresh = new ArrayList<>();
    List<TimeSpan> dropped = new ArrayList<>();
    if (changes.removed().equals(TimeRanges.ALL)) {
      edit.sweep(name -> true);
    } else {
      SpanValues values = new SpanValues();
      TimeRanges stale = changes.all();
      old.spans().forEach(span -> split(span, stale, edit, values, fresh, dropped));
    }
    Directory next = new Directory(changes.reached(), fresh);
    if (!next.equals(old) && !edit.commit(next)) {
      return Optional.empty();
    }
    if (!dropped.isEmpty()) {
      unrest.add(new Unrest(clock.instant(), TimeRanges.covering(dropped.stream())));
    }
    return Optional.of(
        new Pruned(
            next, changes.added(), next.mark().segment() - old.mark().segment() >= MANY_ENTRIES));
  }

  private void split(
      CountedSpan span,
      TimeRanges stale,
      TotalsEdit edit,
      SpanValues values,
      List<CountedSpan> fresh,
      List<TimeSpan> dropped) {
    if (!stale.overlaps(span.times())) {
      fresh.add(span);
      return;
    }
    edit.remove(span);
    List<CountedSpan> children = values.children(SpanValues.of(store), span).orElse(List.of());
    children.forEach(child -> split(child, stale, edit, values, fresh, dropped));
    if (children.isEmpty()) {
      dropped.add(span.times());
      if (span.level() > 0) {
        edit.sweep(span::encloses);
      }
    }
  }

  private boolean hasTable() {
    return store.read(tables -> tables.totals().isPresent());
  }

  private TotalsEdit edit() {
    return new TotalsEdit(store, clock.instant().truncatedTo(ChronoUnit.MICROS));
  }
}
