package dev.auditlog.ledger.internal.sealing;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Retry;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.leaf.Receipts;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.signing.Signer;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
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
  private final TrustedKeys trust;
  private final LedgerTracker tracker;
  private final Clock clock;
  private final HealthStatus status;
  private final CheckpointPublisher publisher;

  // Not for safety: it keeps this process's threads from racing each other in the database.
  private final ReentrantLock lock = new ReentrantLock(true);

  /** An act, and what it changes in the tables. */
  public record Operation(HistoryEvent act, Consumer<Tables> effect) {
    public Operation(HistoryEvent act) {
      this(act, tables -> {});
    }
  }

  public Sealer(
      AuditStore store,
      TrustedKeys trust,
      LedgerTracker tracker,
      Clock clock,
      HealthStatus status,
      Consumer<CheckpointNote> listener) {
    this.store = store;
    this.trust = trust;
    this.tracker = tracker;
    this.clock = clock;
    this.status = status;
    this.publisher = new CheckpointPublisher(store, status, listener);
  }

  /** Seals all that has committed, if this logger may, and gives a state that survives a crash. */
  public LedgerState seal() {
    return exclusively(
        () -> {
          LedgerState state = begin();
          if (obstacle(state).isPresent()) {
            return state;
          }
          long refused = sealWaiting(this::isVouchedFor, trust.signer());
          if (refused == 0) {
            status.clear(HealthStatus.Topic.REFUSED_RECEIPTS);
          } else {
            status.report(
                HealthStatus.Topic.REFUSED_RECEIPTS,
                refused
                    + " writes are not sealed, as they were not made with this log's signing key or are damaged. ledger().verify() names their entries.");
          }
          return tracker.current();
        },
        Function.identity());
  }

  /** Why this logger may not extend the ledger, if so. */
  public Optional<String> obstacle(LedgerState state) {
    Signer signer = trust.signer();
    if (signer == null) {
      return state.head().isSigned() || trust.hasKeys()
          ? Optional.of(
              "The log is signed and this logger has no signing key, so it seals nothing, and what it logs counts as forged. Give it the key with signWith(...).")
          : Optional.empty();
    }
    return state.history().signingKey().equals(Optional.of(signer.verifier().toString()))
        ? Optional.empty()
        : Optional.of(
            "This logger's signing key has been replaced by a newer one. Give it that with signWith(...).");
  }

  /**
   * Does and records what a plan gives for the current history. If another act comes first, the
   * plan is asked again, so that it never acts on holds that are out of date.
   *
   * @return whether the plan gave an operation
   */
  public boolean perform(Function<History, Optional<Operation>> plan) {
    AtomicReference<@Nullable UUID> attempted = new AtomicReference<>();
    return exclusively(
            () -> {
              UUID earlier = attempted.get();
              if (earlier != null
                  && store.read(tables -> tables.ledger().findHistory(earlier)).isPresent()) {
                // The last try did commit, and only its answer was lost.
                return Optional.of(tracker.current());
              }
              while (true) {
                LedgerState state = extendable();
                Operation operation = plan.apply(state.history()).orElse(null);
                if (operation == null) {
                  return Optional.<LedgerState>empty();
                }
                LedgerAppend step = recording(state, operation.act());
                attempted.set(requireNonNull(step.record()).id());
                if (commit(step, operation.effect())) {
                  return Optional.of(step.to());
                }
              }
            },
            state -> state.orElseGet(tracker::known))
        .isPresent();
  }

  /** Records an act that needs no plan. */
  public void record(HistoryEvent act) {
    perform(history -> Optional.of(new Operation(act)));
  }

  /** The step that would record an act, for a caller with a transaction of its own. */
  public LedgerAppend recording(LedgerState state, HistoryEvent act) {
    return LedgerAppend.recording(
        state, act.toEntry(clock.instant().truncatedTo(ChronoUnit.MICROS)), trust.signer());
  }

  /** The current state, if this logger may extend it. */
  public LedgerState extendable() {
    LedgerState state = begin();
    obstacle(state)
        .ifPresent(
            reason -> {
              throw new KeyMissingException(reason);
            });
    if (!state.history().understood()) {
      throw new AuditException(
          "The history has a record from a later version of this library, which may be a hold. Upgrade this node: until then it logs and seals, but does not purge or erase.");
    }
    return state;
  }

  /** Seals the well-formed receipts that no key vouches for. Returns how many entries they list. */
  public long adoptUnsigned() {
    seal();
    long waiting =
        ReceiptBatch.all(store, receipt -> !isVouchedFor(receipt))
            .mapToLong(batch -> SegmentContent.of(batch.accepted()).lines().size())
            .sum();
    if (waiting > 0) {
      // On record first, so that no crash can leave such entries sealed without a trace.
      record(HistoryEvent.adoption(waiting));
      exclusively(() -> sealWaiting(receipt -> true, trust.signer()), ignored -> tracker.known());
      seal();
    }
    return waiting;
  }

  /** Makes sure that no crash takes back positions that are about to be handed out. */
  public void makeDurable(long size) {
    publisher.makeDurable(size);
  }

  public boolean isVouchedFor(Receipt receipt) {
    return trust.signers().isEmpty() || Receipts.isVouchedFor(receipt, trust.signers());
  }

  /** The current state, after putting this logger's key on record if it is new to the log. */
  private LedgerState begin() {
    Signer signer = trust.signer();
    LedgerState state = tracker.current();
    while (signer != null
        && !state.history().signingKeys().contains(signer.verifier().toString())) {
      if (!state.head().isSigned()) {
        // What was logged before there was a key is sealed as what it is: unsigned.
        sealWaiting(receipt -> true, null);
      }
      state = tracker.current();
      if (!state.history().signingKeys().contains(signer.verifier().toString())) {
        commit(recording(state, HistoryEvent.signing(signer.verifier())), tables -> {});
      }
      state = tracker.current();
    }
    return state;
  }

  /** Returns how many receipts it refused. */
  private long sealWaiting(Predicate<Receipt> vouchedFor, @Nullable Signer signer) {
    long refused = 0;
    UUID after = null;
    while (true) {
      // The head first: if it still stands at the commit, nobody has sealed these receipts.
      LedgerState state = tracker.current();
      if (signer == null ? state.head().isSigned() : obstacle(state).isPresent()) {
        return refused;
      }
      ReceiptBatch batch = ReceiptBatch.gather(store, after, vouchedFor);
      boolean settled =
          batch.accepted().isEmpty()
              ? batch.refused().isEmpty() || tracker.current().size() == state.size()
              : commit(
                  LedgerAppend.sealing(state, SegmentContent.of(batch.accepted()), signer),
                  tables -> {});
      if (settled) {
        refused += batch.refused().size();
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
    return won;
  }

  /** Whether another step has taken this one's place in the ledger. */
  private boolean wasOvertaken(LedgerAppend step) {
    return tracker.current().size() != step.from().size()
        && !Arrays.equals(
            tracker.tree().segmentAt(step.from().size()).nodes(), step.segment().nodes());
  }

  private <T> T exclusively(Supplier<T> work, Function<T, LedgerState> reached) {
    if (!Threads.lock(LOCK_WAIT, lock)) {
      throw new StoreUnavailableException(
          "The ledger has been busy for a minute. Check the database.");
    }
    T result;
    try {
      result = Retry.briefly(work);
    } finally {
      lock.unlock();
    }
    publisher.publish(reached.apply(result));
    return result;
  }
}
