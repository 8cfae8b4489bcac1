package dev.auditlog.ledger.internal.sealing;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Retry;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.internal.history.Damage;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.signing.Signer;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Tables;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Extends the ledger: with the receipts that wait, and with the library's own acts. Thread-safe,
 * and any number of nodes may do so at once.
 *
 * <p>An act, its history record and that record's segment are one transaction. So there is no
 * moment at which a purge has removed rows that no sealed record covers, and nothing to resume
 * after a crash.
 */
public final class Sealer {
  private static final Duration LOCK_WAIT = Duration.ofSeconds(60);

  private final AuditStore store;
  private final SealingRights rights;
  private final LedgerTracker tracker;
  private final Clock clock;
  private final HealthStatus status;
  private final CheckpointPublisher publisher;

  // Not for safety: it keeps this process's threads from racing each other in the database.
  private final ReentrantLock lock = new ReentrantLock(true);
  private volatile boolean keyOffered;
  private volatile long movedAt = System.nanoTime();

  /** An act, and what it changes in the tables. */
  public record Operation(HistoryEvent act, Consumer<Tables> effect) {
    public Operation(HistoryEvent act) {
      this(act, tables -> {});
    }
  }

  public Sealer(
      AuditStore store,
      SealingRights rights,
      LedgerTracker tracker,
      Clock clock,
      HealthStatus status,
      CheckpointPublisher publisher) {
    this.store = store;
    this.rights = rights;
    this.tracker = tracker;
    this.clock = clock;
    this.status = status;
    this.publisher = publisher;
  }

  public SealingRights rights() {
    return rights;
  }

  /** Seals all that has committed, if this logger may, and gives a state that survives a crash. */
  public LedgerState seal() {
    return published(exclusively(this::sealAll));
  }

  /** As {@link #seal}, but does not wait for the host's listener. */
  public LedgerState sealInBackground() {
    LedgerState state = exclusively(this::sealAll);
    publisher.publish();
    return state;
  }

  /** How long it is since this sealer last extended the ledger, or found that it need not. */
  public Duration idleFor() {
    return Duration.ofNanos(System.nanoTime() - movedAt);
  }

  /**
   * Does and records what a plan gives for the current history. If another act comes first, the
   * plan is asked again, so that it never acts on holds that are out of date.
   *
   * @return whether the plan gave an operation
   */
  public boolean perform(Function<History, Optional<Operation>> plan) {
    AtomicReference<@Nullable UUID> attempted = new AtomicReference<>();
    return published(
        exclusively(
            () -> {
              UUID earlier = attempted.get();
              if (earlier != null
                  && store.read(tables -> tables.ledger().findHistory(earlier)).isPresent()) {
                // The last try did commit, and only its answer was lost.
                tracker.current();
                return true;
              }
              while (true) {
                LedgerState state = extendable();
                Operation operation = plan.apply(state.history()).orElse(null);
                if (operation == null) {
                  return false;
                }
                LedgerAppend step = recording(state, operation.act());
                attempted.set(requireNonNull(step.record()).id());
                if (commit(step, operation.effect())) {
                  return true;
                }
              }
            }));
  }

  /** Records an act that needs no plan. */
  public void record(HistoryEvent act) {
    perform(history -> Optional.of(new Operation(act)));
  }

  /** The step that would record an act, for a caller with a transaction of its own. */
  public LedgerAppend recording(LedgerState state, HistoryEvent act) {
    return recording(state, act, rights.signer(state.history()));
  }

  /** The same for an act that names the key to sign with. */
  public LedgerAppend recording(LedgerState state, HistoryEvent act, @Nullable Signer signer) {
    return LedgerAppend.recording(
        state, act.toEntry(clock.instant().truncatedTo(ChronoUnit.MICROS)), signer);
  }

  /** The current state, if this logger may extend it. */
  public LedgerState extendable() {
    LedgerState state = begin();
    rights.requireMayRecord(state);
    return state;
  }

  /**
   * Seals the well-formed receipts that were refused, but for acknowledged forgeries. Returns how
   * many entries they list.
   */
  public long adoptUnsigned() {
    seal();
    LedgerState state = extendable();
    long waiting =
        ReceiptBatch.all(
                store,
                receipt -> !maySeal(receipt, state) && !state.history().damage().includes(receipt))
            .mapToLong(batch -> SegmentContent.of(batch.accepted()).lines().size())
            .sum();
    if (waiting > 0) {
      // On record first, so that no crash can leave such entries sealed without a trace.
      record(HistoryEvent.adoption(waiting));
      exclusively(
          () ->
              sealWaiting(
                  tracker.current(),
                  (receipt, current) -> !current.history().damage().includes(receipt),
                  this::maySeal));
      seal();
    }
    return waiting;
  }

  /** Makes sure that no crash takes back positions that are about to be handed out. */
  public void makeDurable(long size) {
    publisher.makeDurable(size);
  }

  private LedgerState sealAll() {
    LedgerState state = begin();
    if (maySeal(state)) {
      long refused = sealWaiting(state, this::maySeal, this::maySeal);
      if (refused == 0) {
        status.clear(HealthStatus.Topic.REFUSED_RECEIPTS);
      } else {
        status.report(
            HealthStatus.Topic.REFUSED_RECEIPTS,
            refused
                + " writes are not sealed, as they were not made with this log's signing key, are copies, or are damaged. ledger().verify() names their entries.");
      }
      state = tracker.current();
    }
    movedAt = System.nanoTime();
    return state;
  }

  private boolean maySeal(LedgerState state) {
    return rights.obstacle(state).isEmpty();
  }

  private boolean maySeal(Receipt receipt, LedgerState state) {
    return rights.judge(receipt, state) == SealingRights.Verdict.SEAL;
  }

  /**
   * The current state, after putting this logger's key on record if it is new to the log. A logger
   * also goes back to an earlier key, but only as it starts, or nodes would take turns for ever.
   */
  private LedgerState begin() {
    Signer own = rights.readOnly() ? null : rights.trust().signer();
    LedgerState state = tracker.current();
    while (own != null && mayChangeTo(own, state.history())) {
      if (!state.head().isSigned()) {
        // What was logged before there was a key is sealed as what it is: unsigned.
        sealWaiting(state, (receipt, current) -> true, current -> !current.head().isSigned());
      }
      state = tracker.current();
      if (mayChangeTo(own, state.history())) {
        keyOffered |=
            commit(recording(state, HistoryEvent.signing(own.verifier()), own), tables -> {});
      }
      state = tracker.current();
    }
    keyOffered = true;
    return state;
  }

  private boolean mayChangeTo(Signer own, History history) {
    Signer current = rights.signer(history);
    return !history.signingKeys().contains(own.verifier().toString())
        || (!keyOffered
            && current != null
            && !current.verifier().toString().equals(own.verifier().toString()));
  }

  /** Returns how many receipts it refused that nobody has acknowledged. */
  private long sealWaiting(
      LedgerState start,
      BiPredicate<Receipt, LedgerState> accepted,
      Predicate<LedgerState> allowed) {
    long refused = 0;
    UUID after = null;
    // The head first: if it still stands at the commit, nobody has sealed these receipts.
    for (LedgerState read = start; ; read = tracker.current()) {
      LedgerState state = read;
      if (!allowed.test(state)) {
        return refused;
      }
      ReceiptBatch batch =
          ReceiptBatch.gather(store, after, receipt -> accepted.test(receipt, state));
      boolean settled =
          batch.accepted().isEmpty()
              ? batch.refused().isEmpty() || tracker.current().size() == state.size()
              : commit(
                  LedgerAppend.sealing(
                      state, SegmentContent.of(batch.accepted()), rights.signer(state.history())),
                  tables -> {});
      if (settled) {
        Damage damage = state.history().damage();
        refused += batch.refused().stream().filter(receipt -> !damage.includes(receipt)).count();
        after = batch.last();
        if (batch.complete()) {
          return refused;
        }
      }
    }
  }

  private boolean commit(LedgerAppend step, Consumer<Tables> effect) {
    boolean won;
    try {
      won =
          store.transaction(
              tables -> {
                if (!step.applyTo(tables)) {
                  return false;
                }
                effect.accept(tables);
                return true;
              });
    } catch (StoreUnavailableException e) {
      // A cluster tells the loser of a race by rolling it back, which is no outage.
      if (wasOvertaken(step)) {
        return false;
      }
      throw e;
    }
    if (won) {
      tracker.advanceTo(step.to());
    } else if (tracker.current().size() == step.from().size()) {
      throw new StoreUnavailableException(
          "The ledger's head could not be replaced, though it has not moved.");
    }
    movedAt = System.nanoTime();
    return won;
  }

  /** Whether another step has taken this one's place in the ledger. */
  private boolean wasOvertaken(LedgerAppend step) {
    return tracker.current().size() != step.from().size()
        && !Arrays.equals(
            tracker.tree().segmentAt(step.from().size()).nodes(), step.segment().nodes());
  }

  private <T> T exclusively(Supplier<T> work) {
    if (!Threads.lock(LOCK_WAIT, lock)) {
      throw new StoreUnavailableException(
          "The ledger has been busy for a minute. Check the database.");
    }
    try {
      return Retry.briefly(work);
    } finally {
      lock.unlock();
    }
  }

  private <T> T published(T result) {
    publisher.publishAndWait();
    return result;
  }
}
