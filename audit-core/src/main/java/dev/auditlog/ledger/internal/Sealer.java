package dev.auditlog.ledger.internal;

import static java.util.Objects.requireNonNull;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.history.Act;
import dev.auditlog.internal.history.History;
import dev.auditlog.internal.history.LedgerState;
import dev.auditlog.internal.history.LedgerWatch;
import dev.auditlog.internal.leaf.Receipts;
import dev.auditlog.internal.leaf.SegmentContent;
import dev.auditlog.internal.note.Signer;
import dev.auditlog.internal.note.Trust;
import dev.auditlog.internal.support.Retry;
import dev.auditlog.internal.support.Status;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Tables;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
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
  private static final String ROLLED_BACK = "40001";

  private final AuditStore store;
  private final Trust trust;
  private final LedgerWatch watch;
  private final Clock clock;
  private final Status status;
  private final Announcer announcer;

  // Not for safety: it keeps this process's threads from racing each other in the database.
  private final ReentrantLock lock = new ReentrantLock(true);

  /** An act, and what it changes in the tables. */
  public record Deed(Act act, Consumer<Tables> effect) {
    public Deed(Act act) {
      this(act, tables -> {});
    }
  }

  public Sealer(
      AuditStore store,
      Trust trust,
      LedgerWatch watch,
      Clock clock,
      Status status,
      Consumer<Checkpoint> listener) {
    this.store = store;
    this.trust = trust;
    this.watch = watch;
    this.clock = clock;
    this.status = status;
    this.announcer = new Announcer(store, status, listener);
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
            status.clear(Status.Topic.REFUSED_RECEIPTS);
          } else {
            status.report(
                Status.Topic.REFUSED_RECEIPTS,
                refused
                    + " writes are not sealed, as they were not made with this log's signing key or are damaged. ledger().verify() names their entries.");
          }
          return watch.current();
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
   * @return whether the plan gave a deed
   */
  public boolean perform(Function<History, Optional<Deed>> plan) {
    AtomicReference<@Nullable UUID> attempted = new AtomicReference<>();
    return exclusively(
            () -> {
              UUID earlier = attempted.get();
              if (earlier != null
                  && store.read(tables -> tables.ledger().findHistory(earlier)).isPresent()) {
                // The last try did commit, and only its answer was lost.
                return Optional.of(watch.current());
              }
              while (true) {
                LedgerState state = extendable();
                Deed deed = plan.apply(state.history()).orElse(null);
                if (deed == null) {
                  return Optional.<LedgerState>empty();
                }
                Extension step = recording(state, deed.act());
                attempted.set(requireNonNull(step.record()).id());
                if (commit(step, deed.effect())) {
                  return Optional.of(step.to());
                }
              }
            },
            state -> state.orElseGet(watch::known))
        .isPresent();
  }

  /** Records an act that needs no plan. */
  public void record(Act act) {
    perform(history -> Optional.of(new Deed(act)));
  }

  /** The step that would record an act, for a caller with a transaction of its own. */
  public Extension recording(LedgerState state, Act act) {
    return Extension.recording(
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
        Harvest.all(store, receipt -> !isVouchedFor(receipt))
            .mapToLong(harvest -> SegmentContent.of(harvest.accepted()).lines().size())
            .sum();
    if (waiting > 0) {
      // On record first, so that no crash can leave such entries sealed without a trace.
      record(Act.adoption(waiting));
      exclusively(() -> sealWaiting(receipt -> true, trust.signer()), ignored -> watch.known());
      seal();
    }
    return waiting;
  }

  /** Makes sure that no crash takes back positions that are about to be handed out. */
  void makeDurable(long size) {
    announcer.makeDurable(size);
  }

  boolean isVouchedFor(Receipt receipt) {
    return trust.signers().isEmpty() || Receipts.isVouchedFor(receipt, trust.signers());
  }

  /** The current state, after putting this logger's key on record if it is new to the log. */
  private LedgerState begin() {
    Signer signer = trust.signer();
    LedgerState state = watch.current();
    while (signer != null
        && !state.history().signingKeys().contains(signer.verifier().toString())) {
      if (!state.head().isSigned()) {
        // What was logged before there was a key is sealed as what it is: unsigned.
        sealWaiting(receipt -> true, null);
      }
      state = watch.current();
      if (!state.history().signingKeys().contains(signer.verifier().toString())) {
        commit(recording(state, Act.signing(signer.verifier())), tables -> {});
      }
      state = watch.current();
    }
    return state;
  }

  /** Returns how many receipts it refused. */
  private long sealWaiting(Predicate<Receipt> vouchedFor, @Nullable Signer signer) {
    long refused = 0;
    UUID after = null;
    while (true) {
      // The head first: if it still stands at the commit, nobody has sealed these receipts.
      LedgerState state = watch.current();
      if (signer == null ? state.head().isSigned() : obstacle(state).isPresent()) {
        return refused;
      }
      Harvest harvest = Harvest.gather(store, after, vouchedFor);
      boolean settled =
          harvest.accepted().isEmpty()
              ? harvest.refused().isEmpty() || watch.current().size() == state.size()
              : commit(
                  Extension.sealing(state, SegmentContent.of(harvest.accepted()), signer),
                  tables -> {});
      if (settled) {
        refused += harvest.refused().size();
        after = harvest.last();
        if (harvest.complete()) {
          return refused;
        }
      }
    }
  }

  private boolean commit(Extension step, Consumer<Tables> effect) {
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
      if (e.getCause() instanceof SQLException cause
          && ROLLED_BACK.equals(cause.getSQLState())
          && watch.current().size() != step.from().size()) {
        return false;
      }
      throw e;
    }
    if (won) {
      watch.advanceTo(step.to());
    } else if (watch.current().size() == step.from().size()) {
      throw new StoreUnavailableException(
          "The ledger's head could not be replaced, though it has not moved.");
    }
    return won;
  }

  private <T> T exclusively(Supplier<T> work, Function<T, LedgerState> reached) {
    if (!Threads.await(LOCK_WAIT, nanos -> lock.tryLock(nanos, TimeUnit.NANOSECONDS))) {
      throw new StoreUnavailableException(
          "The ledger has been busy for a minute. Check the database.");
    }
    T result;
    try {
      result = Retry.briefly(work);
    } finally {
      lock.unlock();
    }
    announcer.publish(reached.apply(result));
    return result;
  }
}
