package dev.auditlog.ledger.internal.state;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.internal.history.Erasures;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.spi.AuditStore;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The newest state of the ledger that this process has found good. Thread-safe, and takes no lock:
 * a thread notes what is known before it reads the head, so an honest head is never older.
 */
public final class LedgerTracker {
  private static final Duration RECHECK_AFTER = Duration.ofSeconds(5);

  private final AuditStore store;
  private final TrustedKeys trust;
  private final StoredTree tree;
  private final HistorySummary summary;
  private final AtomicReference<LedgerState> known = new AtomicReference<>(LedgerState.EMPTY);
  private final @Nullable CheckpointNote kept;
  private volatile @Nullable Doubted doubted;
  private volatile boolean inDoubt = true;

  /**
   * A stored ledger that failed a check.
   *
   * @param whole whether it is sound in itself, as an older copy is
   * @param readable the history to read entries by meanwhile
   */
  private record Doubted(LedgerState state, boolean whole, History readable, long foundAt) {}

  /** Accepts only states that extend the kept checkpoint, if there is one. */
  public LedgerTracker(AuditStore store, TrustedKeys trust, @Nullable CheckpointNote kept) {
    this.kept = kept;
    this.store = store;
    this.trust = trust;
    this.tree = new StoredTree(store);
    this.summary = new HistorySummary(store, trust);
  }

  public StoredTree tree() {
    return tree;
  }

  public HistorySummary summary() {
    return summary;
  }

  /** The newest good state, without asking the store. */
  public LedgerState known() {
    return requireNonNull(known.get());
  }

  /** The checkpoint that the stored ledger has to extend, if any. */
  public Optional<CheckpointNote> expected() {
    return expected(known());
  }

  /** The stored head, unchecked. */
  public LedgerHead readHead() {
    LedgerHead last = known().head();
    return store
        .read(tables -> tables.ledger().head())
        .map(head -> last.isStoredAs(head) ? last : LedgerHead.read(head))
        .orElse(LedgerState.EMPTY.head());
  }

  /**
   * The stored state.
   *
   * @throws IntegrityException unless it is well signed, and extends the newest seen before or says
   *     that it does not
   */
  public LedgerState current() {
    LedgerState before = known();
    return noteDoubt(() -> check(before, readHead()));
  }

  /**
   * The history as it stands, for reading entries. Damage to the ledger must not stop that, so it
   * then gives the last good history with what can be believed of the stored one.
   */
  public History history() {
    LedgerState before = known();
    LedgerHead head;
    try {
      head = readHead();
    } catch (IntegrityException e) {
      inDoubt = true;
      return before.history();
    }
    if (head.agreesWith(before.history())) {
      return before.history();
    }
    Doubted last = recentDoubt(head);
    if (last != null) {
      return last.readable;
    }
    try {
      return noteDoubt(() -> check(before, head)).history();
    } catch (IntegrityException e) {
      return doubt(before, head).readable;
    }
  }

  /**
   * Whether the last head failed its checks, or none was read, so that the history may lack the
   * newest acts.
   */
  public boolean isInDoubt() {
    return inDoubt;
  }

  /** Notes a state that this process has committed itself. */
  public void advanceTo(LedgerState state) {
    known.accumulateAndGet(state, (old, next) -> next.size() > old.size() ? next : old);
  }

  private Optional<CheckpointNote> expected(LedgerState before) {
    return before.size() > 0 ? Optional.of(before.head().checkpoint()) : Optional.ofNullable(kept);
  }

  private LedgerState noteDoubt(Supplier<LedgerState> check) {
    try {
      LedgerState state = check.get();
      inDoubt = false;
      doubted = null;
      return state;
    } catch (IntegrityException e) {
      inDoubt = true;
      throw e;
    }
  }

  private LedgerState check(LedgerState before, LedgerHead head) {
    if (before.size() > 0 && head.isStoredAs(before.head().stored())) {
      return before;
    }
    try {
      checkExtends(before, head);
    } catch (IntegrityException e) {
      Doubted found = doubt(before, head);
      if (!found.whole || !found.state.abandons(expected(before).orElseThrow(() -> e), trust)) {
        throw e;
      }
      known.compareAndSet(before, found.state);
      return found.state;
    }
    if (before.size() == 0) {
      checkIsNewest(head);
    }
    LedgerState state =
        new LedgerState(
            head,
            before.size() == 0 ? summary.readFor(head) : head.readHistory(store, before.history()));
    state.check(trust);
    advanceTo(state);
    return state;
  }

  private void checkExtends(LedgerState before, LedgerHead head) {
    String cause = ": it was rewritten, or restored from an older copy.";
    if (before.size() > 0) {
      tree.checkExtends(
          before.head().frontier(),
          head,
          "The ledger no longer extends the checkpoint of size "
              + before.size()
              + " that this process has seen"
              + cause);
    } else if (kept != null) {
      tree.checkExtends(
          kept,
          head,
          "The ledger does not extend the kept checkpoint of size " + kept.size() + cause);
    }
  }

  /** A head that was deleted, or put back from an older copy, hides the history after it. */
  private void checkIsNewest(LedgerHead head) {
    boolean followed =
        store.read(tables -> tables.ledger().segmentsFrom(head.size(), 1)).stream()
            .anyMatch(segment -> segment.first() == head.size());
    if (followed && readHead().size() == head.size()) {
      throw new IntegrityException(
          "The ledger's head is missing or out of date: there is a segment at position "
              + head.size()
              + ".");
    }
  }

  private @Nullable Doubted recentDoubt(LedgerHead head) {
    Doubted last = doubted;
    return last != null
            && head.isStoredAs(last.state.head().stored())
            && System.nanoTime() - last.foundAt < RECHECK_AFTER.toNanos()
        ? last
        : null;
  }

  private Doubted doubt(LedgerState before, LedgerHead head) {
    Doubted last = recentDoubt(head);
    if (last != null) {
      return last;
    }
    last = doubted;
    History stored = last == null ? null : head.readHistory(store, last.state.history());
    boolean sameAsLast =
        last != null
            && !last.whole
            && last.state.head().historySize() == head.historySize()
            && System.nanoTime() - last.foundAt < RECHECK_AFTER.toNanos();
    if (stored == null || !(head.agreesWith(stored) || sameAsLast)) {
      stored = summary.readFor(head);
    }
    LedgerState state = new LedgerState(head, stored);
    boolean whole = state.isWhole(trust);
    // A hold is believed on any word, since it only keeps. An erasure needs a sound ledger.
    History good = before.history();
    History readable =
        whole
            ? stored.alsoKeeping(good.holds(), good.erasures())
            : good.alsoKeeping(stored.holds(), Erasures.NONE);
    Doubted found =
        new Doubted(
            state, whole, readable, last != null && sameAsLast ? last.foundAt : System.nanoTime());
    doubted = found;
    return found;
  }
}
