package dev.auditlog.viewer.internal.activity;

import dev.auditlog.entry.Outcome;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.ledger.Verification;
import dev.auditlog.write.EntryBuilder;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One verification, which runs on a thread of its own while requests watch it. Thread-safe. */
public final class LedgerCheck {
  private static final Logger LOG = LoggerFactory.getLogger(LedgerCheck.class);

  private final UUID id = UUID.randomUUID();
  private final @Nullable Checkpoint trusted;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile State state = new Running(0, 0);
  private volatile boolean abandoned;

  /** How far a check has come. */
  public sealed interface State {}

  /** So many positions are checked, of so many. Both are 0 before the first. */
  public record Running(long checked, long total) implements State {}

  /**
   * The check has a result.
   *
   * @param unlogged whether the entry that records it could not be stored
   */
  public record Finished(Verification result, Instant at, boolean unlogged) implements State {}

  /** The check broke off, and says nothing about the ledger. */
  public record Failed() implements State {}

  LedgerCheck(@Nullable Checkpoint trusted) {
    this.trusted = trusted;
  }

  public UUID id() {
    return id;
  }

  public Optional<Checkpoint> trusted() {
    return Optional.ofNullable(trusted);
  }

  public State state() {
    return state;
  }

  /** Waits for the end, but no longer than this. */
  public boolean await(Duration limit) {
    try {
      return ended.await(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  void abandon() {
    abandoned = true;
  }

  /** The record holds no figures: it may go to a tenant who must not learn the log's size. */
  void run(Ledger ledger, Optional<EntryBuilder> record) {
    State last = new Failed();
    try {
      Verification result = ledger.verify(trusted, this::advance);
      Outcome outcome = result.intact() ? Outcome.SUCCESS : Outcome.FAILURE;
      last = new Finished(result, Instant.now(), !logged(record, outcome));
    } catch (RuntimeException e) {
      if (!abandoned) {
        LOG.warn("A check of the ledger broke off.", e);
      }
      logged(record, Outcome.ERROR);
    } finally {
      state = last;
      ended.countDown();
    }
  }

  private void advance(long checked, long total) {
    if (abandoned) {
      throw new CancellationException();
    }
    state = new Running(checked, total);
  }

  /** A log that is too damaged to write to is one whose verdict is needed all the more. */
  private boolean logged(Optional<EntryBuilder> record, Outcome outcome) {
    try {
      record.ifPresent(
          event -> event.outcome(outcome).detail("againstCheckpoint", trusted != null).log());
      return true;
    } catch (RuntimeException e) {
      LOG.warn("A check of the ledger could not be logged.", e);
      return false;
    }
  }
}
