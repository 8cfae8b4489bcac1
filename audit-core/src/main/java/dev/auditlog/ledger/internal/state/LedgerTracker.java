package dev.auditlog.ledger.internal.state;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.spi.AuditStore;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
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
  private final AtomicReference<LedgerState> known = new AtomicReference<>(LedgerState.EMPTY);
  private final @Nullable CheckpointNote kept;
  private volatile @Nullable Damaged damaged;
  private volatile boolean inDoubt;

  private record Damaged(LedgerHead head, History history, long foundAt) {}

  /** Accepts only states that extend the kept checkpoint, if there is one. */
  public LedgerTracker(AuditStore store, TrustedKeys trust, @Nullable CheckpointNote kept) {
    this.kept = kept;
    this.store = store;
    this.trust = trust;
    this.tree = new StoredTree(store);
  }

  public StoredTree tree() {
    return tree;
  }

  /** The newest good state, without asking the store. */
  public LedgerState known() {
    return requireNonNull(known.get());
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
   * @throws IntegrityException unless it is well signed, and extends the newest seen before
   */
  public LedgerState current() {
    LedgerState before = known();
    return check(before, readHead());
  }

  /**
   * The history as it stands, for reading entries. Damage to the ledger must not stop that, so it
   * then gives the last good history, with any holds that the damaged one shows.
   */
  public History history() {
    LedgerState before = known();
    LedgerHead head;
    try {
      head = readHead();
    } catch (IntegrityException e) {
      return before.history();
    }
    if (head.agreesWith(before.history())) {
      return before.history();
    }
    Damaged last = damaged;
    if (last != null
        && last.history.size() >= before.history().size()
        && last.head.historySize() == head.historySize()
        && System.nanoTime() - last.foundAt < RECHECK_AFTER.toNanos()) {
      return last.history;
    }
    try {
      return check(before, head).history();
    } catch (IntegrityException e) {
      History history =
          before.history().withHolds(head.readHistory(store, before.history()).holds());
      damaged = new Damaged(head, history, System.nanoTime());
      return history;
    }
  }

  /** Whether the last head failed its checks, so that the history may lack the newest acts. */
  public boolean isInDoubt() {
    return inDoubt;
  }

  /** Notes a state that this process has committed itself. */
  public void advanceTo(LedgerState state) {
    known.accumulateAndGet(state, (old, next) -> next.size() > old.size() ? next : old);
  }

  private LedgerState check(LedgerState before, LedgerHead head) {
    try {
      if (before.size() == 0 && kept != null) {
        tree.checkExtends(
            kept,
            head,
            "The ledger does not extend the kept checkpoint of size "
                + kept.size()
                + ": it was rewritten, or restored from an older copy.");
      }
      LedgerState state = head.isStoredAs(before.head().stored()) ? before : advance(before, head);
      inDoubt = false;
      return state;
    } catch (IntegrityException e) {
      inDoubt = true;
      throw e;
    }
  }

  private LedgerState advance(LedgerState before, LedgerHead head) {
    if (before.size() > 0) {
      tree.checkExtends(
          before.head().frontier(),
          head,
          "The ledger no longer extends the checkpoint of size "
              + before.size()
              + " that this process has seen: it was rewritten, or restored from an older copy.");
    }
    LedgerState state = new LedgerState(head, head.readHistory(store, before.history()));
    state.check(trust);
    advanceTo(state);
    return state;
  }
}
