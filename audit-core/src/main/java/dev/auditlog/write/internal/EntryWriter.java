package dev.auditlog.write.internal;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.journal.Journal;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Supervisor;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.internal.support.UninterruptibleThread;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.ledger.internal.signing.Signer;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.Row;
import java.sql.Connection;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The write path, from a finished entry to a durable row. Thread-safe.
 *
 * <p>Except for {@code logIn}, a caller never touches the database itself: it queues a {@link
 * PendingWrite} and waits. So waiting callers share a commit, no interrupt reaches a driver, a data
 * source that is bound to the caller's transaction cannot draw the entry into it, and a database
 * that hangs holds only a {@link Committer}, while the {@link OverdueWriteHandler} answers the
 * caller in time.
 */
public final class EntryWriter implements EntrySink, AutoCloseable {
  private static final Duration THREAD_EXIT = Duration.ofSeconds(1);

  private final AuditStore store;
  private final Clock clock;
  private final WriteEncoder encoding;
  private final WriteLimits limits;
  private final Journals journals;
  private final WriteQueue queue;
  private final RowAppender appender;
  private final WriteCompleter completer;
  private final OverdueWriteHandler overdueWrites;
  private final @Nullable JournalReplayer replayer;
  private final HealthStatus status;
  private final List<Thread> threads = new ArrayList<>();
  private volatile boolean used;
  private final BiConsumer<List<Entry>, Boolean> listener;

  /**
   * The files that a writer owns.
   *
   * @param outage for while the database is away
   * @param writeAhead for a store that does not sync on commit, such as H2
   */
  public record Journals(@Nullable Journal outage, @Nullable Journal writeAhead) {
    Stream<Journal> all() {
      return Stream.concat(Stream.ofNullable(outage), Stream.ofNullable(writeAhead));
    }
  }

  /** The listener hears of each write, and whether it is in the host's transaction. */
  public EntryWriter(
      AuditStore store,
      Clock clock,
      WriteEncoder encoding,
      @Nullable Signer signer,
      Journals journals,
      WriteLimits limits,
      HealthStatus status,
      BiConsumer<List<Entry>, Boolean> listener) {
    this.listener = listener;
    this.store = store;
    this.clock = clock;
    this.encoding = encoding;
    this.limits = limits;
    this.journals = journals;
    this.status = status;
    this.queue = new WriteQueue(limits, new CommitLanes(store.writers()));
    this.appender = new RowAppender(store, encoding.keyring(), signer, journals.writeAhead());
    this.completer = new WriteCompleter(queue, encoding);
    this.overdueWrites =
        new OverdueWriteHandler(queue, encoding, completer, journals.outage(), limits, status);

    this.replayer =
        journals.outage() == null
            ? null
            : new JournalReplayer(journals.outage(), store, appender, queue, status);
  }

  /** Refuses every write, in place of {@link #start}. */
  public void refuseWrites(String why) {
    queue.beginClosing(why);
  }

  /** Replays the write-ahead log, and starts the threads. */
  public void start(Supervisor supervisor) {
    if (journals.writeAhead() != null) {
      new JournalReplayer(journals.writeAhead(), store, appender, queue, status).replayAll();
    }
    if (replayer != null) {
      threads.add(Threads.daemon("replayer", supervisor.keepingAlive(replayer)));
    }
    threads.add(Threads.daemon("rescuer", supervisor.keepingAlive(overdueWrites)));
    for (int i = 0; i < store.writers(); i++) {
      threads.add(
          new UninterruptibleThread(
              "committer",
              supervisor.keepingAlive(
                  new Committer(queue, encoding, appender, completer, overdueWrites, status))));
    }
    threads.forEach(Thread::start);
  }

  @Override
  public AuditEntry log(Entry entry) {
    return logAll(List.of(entry)).get(0);
  }

  /** Stores all or none, and returns the entries as they are stored. */
  public List<AuditEntry> logAll(List<Entry> entries) {
    PendingWrite write = new PendingWrite(entries, now(), false, null);
    return encoding.stored(write, submit(write), null);
  }

  /** As {@link #logAll}, marking the rows as imported. Returns how many ids were new. */
  public int importAll(List<Entry> entries) {
    PendingWrite write = new PendingWrite(entries, now(), true, null);
    Map<UUID, Row> taken = submit(write);
    return (int)
        IntStream.range(0, entries.size())
            .filter(i -> !WriteEncoder.wasThere(write, i, taken))
            .count();
  }

  @Override
  public AuditEntry logIn(Connection connection, Entry entry) {
    return logAllIn(connection, List.of(entry)).get(0);
  }

  /** Writes all or none in the host's transaction, and returns the entries as they are stored. */
  public List<AuditEntry> logAllIn(Connection connection, List<Entry> entries) {
    queue.checkOpen();
    used = true;
    PendingWrite write = new PendingWrite(entries, now(), false, null);
    List<AuditEntry> stored =
        store.join(
            connection,
            tables -> {
              Set<KeyOwner> owners = encoding.encoder().owners(entries.stream());
              List<EncodedRow> rows =
                  encoding.rows(write, encoding.keyring().forWritingIn(tables, owners));
              return encoding.stored(write, appender.insert(tables, rows, () -> {}), tables);
            });
    listener.accept(entries, true);
    return stored;
  }

  @Override
  public CompletableFuture<AuditEntry> logAsync(Entry entry) {
    CompletableFuture<AuditEntry> promise = new CompletableFuture<>();
    used = true;
    listener.accept(List.of(entry), false);
    try {
      queue.add(new PendingWrite(List.of(entry), now(), false, promise));
    } catch (StoreUnavailableException e) {
      completer.refused();
      throw e;
    }
    return promise;
  }

  /** Waits until each write so far is durable or has failed, and the journal has had its try. */
  public void flush() {
    queue.unsettled().forEach(this::awaitSettled);
    completer.awaitCompleted(limits.timeout());
    if (replayer != null) {
      replayer.awaitRound(limits.timeout());
    }
  }

  /** Empties the write-ahead log, if there is one. */
  public void trim() {
    if (journals.writeAhead() != null) {
      journals.writeAhead().trim(store::sync);
    }
  }

  /** Tries the journal files that were set aside again, and returns how many entries were new. */
  public long replayDamaged() {
    queue.checkOpen();
    return journals
        .all()
        .mapToLong(journal -> JournalReplayer.replayDamaged(journal, store, appender))
        .sum();
  }

  /** Ends the report of journal files that were set aside, if they have been taken away. */
  public void lookForDamagedFiles() {
    journals.all().forEach(journal -> journal.damagedFiles().lookAgain());
  }

  /** Whether anyone has logged through this writer. */
  public boolean wasUsed() {
    return used;
  }

  /** Whether a journal was replayed since the last call, which may have brought old data keys. */
  public boolean replayedSinceAsked() {
    return replayer != null && replayer.replayedSinceAsked();
  }

  /** Whether no write waits, in the queue or in the journal. */
  public boolean isIdle() {
    return journalledEntries() == 0 && queuedEntries() == 0;
  }

  public long queuedEntries() {
    return queue.unsettled().stream().mapToLong(write -> write.entries.size()).sum();
  }

  public long failedEntries() {
    return completer.failedEntries();
  }

  public long journalledEntries() {
    return journals.outage() == null ? 0 : journals.outage().entries();
  }

  public long journalBytes() {
    return journals.outage() == null ? 0 : journals.outage().bytes();
  }

  /** Refuses new writes, drains the queue and ends the threads. The journals stay open. */
  @Override
  public void close() {
    if (queue.beginClosing("The audit logger is closed.")) {
      flush();
      queue.stop();
      if (replayer != null) {
        replayer.stop();
      }
      completer.close();
      threads.forEach(thread -> Threads.join(THREAD_EXIT, thread));
    }
  }

  private Map<UUID, Row> submit(PendingWrite write) {
    if (write.entries.isEmpty()) {
      queue.checkOpen();
      return Map.of();
    }
    used = true;
    listener.accept(write.entries, false);
    if (!encoding.encoder().encrypts()) {
      // It needs no key, so the callers can do this side by side.
      encoding.rows(write, Map.of());
      write.movedAt = System.nanoTime();
    }
    queue.add(write);
    awaitSettled(write);
    try {
      return write.outcome.join();
    } catch (CompletionException e) {
      throw onThisThread((AuditException) requireNonNull(e.getCause()));
    }
  }

  private void awaitSettled(PendingWrite write) {
    // The overdue handler is on time unless the journal's disk or a KMS hangs too.
    Duration lastResort =
        (write.promise == null ? limits.timeout() : limits.asyncTimeout())
            .plus(limits.timeout().multipliedBy(2));
    while (!Threads.awaitDone(limits.timeout(), write.outcome)) {
      if (queue.stall(write).compareTo(lastResort) > 0) {
        completer.fail(List.of(write), overdueWrites.timedOut());
      }
    }
  }

  private Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.MICROS);
  }

  /** The same error with the caller's stack. The original is shared by a whole batch. */
  private static AuditException onThisThread(AuditException fault) {
    String message = String.valueOf(fault.getMessage());
    if (fault instanceof StoreUnavailableException) {
      return new StoreUnavailableException(message, fault.getCause());
    }
    return fault instanceof KeyMissingException
        ? new KeyMissingException(message, fault.getCause())
        : new AuditException(message, fault.getCause());
  }
}
