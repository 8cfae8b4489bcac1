package dev.auditlog;

import dev.auditlog.internal.capture.Intake;
import dev.auditlog.internal.history.LedgerWatch;
import dev.auditlog.internal.journal.Journal;
import dev.auditlog.internal.keys.Keyring;
import dev.auditlog.internal.keys.MasterKeys;
import dev.auditlog.internal.note.Trust;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.internal.row.RowEncoder;
import dev.auditlog.internal.support.Status;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.ledger.internal.Sealer;
import dev.auditlog.ledger.internal.StoredLedger;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.internal.Query;
import dev.auditlog.query.internal.Source;
import dev.auditlog.retention.Admin;
import dev.auditlog.retention.internal.Administration;
import dev.auditlog.retention.internal.Books;
import dev.auditlog.retention.internal.KeyCustody;
import dev.auditlog.retention.internal.Policy;
import dev.auditlog.retention.internal.Purger;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Condition;
import dev.auditlog.transfer.Transfer;
import dev.auditlog.transfer.internal.Destination;
import dev.auditlog.transfer.internal.LogTransfer;
import dev.auditlog.write.internal.Encoding;
import dev.auditlog.write.internal.WriteLimits;
import dev.auditlog.write.internal.Writer;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A logger's parts, wired together, and closed in the reverse order. */
final class Parts {
  final AuditStore store;
  final Intake intake;
  final Writer writer;
  final AuditQuery query;
  final Ledger ledger;
  final Admin admin;
  final Transfer transfer;
  final Background background;

  private final Deque<Runnable> closing;

  private Parts(AuditStore store, Settings settings, Deque<Runnable> closing) {
    this.store = store;
    this.closing = closing;
    Clock clock = settings.clock;
    Policy policy = settings.retention;
    Status status = new Status();
    Trust trust = Trust.of(settings.signers, settings.verifiers);
    LedgerWatch watch = new LedgerWatch(store, trust, settings.keptCheckpoint);
    MasterKeys masters = settings.masterKeys();
    Keyring keyring = new Keyring(store, masters, watch);
    RowDecoder decoder = new RowDecoder(keyring);
    Sealer sealer = new Sealer(store, trust, watch, clock, status, settings.checkpointListener);
    Books books = new Books(store, trust, watch, sealer, clock, status);
    Purger purger = new Purger(books, policy, settings.archive, decoder);
    KeyCustody custody = new KeyCustody(books, masters, keyring);

    Writer.Journals journals =
        new Writer.Journals(
            open(settings.journal, settings.journalBytes, status, closing),
            open(store.writeAheadDirectory().orElse(null), Long.MAX_VALUE, status, closing));
    writer =
        new Writer(
            store,
            clock,
            new Encoding(new RowEncoder(settings.encrypted), decoder, keyring),
            trust.signer(),
            journals,
            new WriteLimits(settings.writeTimeout, settings.queueEntries, settings.queueBytes),
            status);
    background = new Background(books, writer, purger, custody);
    closing.push(writer::close);
    if (!masters.isEmpty()) {
      // After the write-ahead log was replayed, which may hold the only keys that there are.
      masters.checkAgainst(store);
    }

    Supplier<Condition> visible =
        () ->
            policy.expiresNothing()
                ? Condition.all()
                : policy.keeps(clock.instant(), watch.history());
    intake = new Intake(clock, settings.redaction, settings.requireTenant);
    query =
        Query.all(
            new Source(
                store,
                clock,
                visible,
                decoder::decode,
                settings.encrypted,
                settings.maxPageSize,
                writer::flush));
    ledger = new StoredLedger(store, trust, watch, sealer, decoder, settings.maxPageSize);
    transfer =
        new LogTransfer(
            new Destination(store, intake, decoder, visible, writer::importAll, sealer));
    admin = new Administration(books, purger, custody, writer::flush);
  }

  /** Starts a logger. If that fails, all that was opened is closed again, the store too. */
  static Parts start(AuditStore store, Settings settings) {
    Deque<Runnable> closing = new ArrayDeque<>(List.of(store::close));
    try {
      Parts parts = new Parts(store, settings, closing);
      parts.background.start(settings.sealEvery);
      closing.push(parts.background::stop);
      closing.push(parts.writer::close);
      closing.push(drainAtExit(parts.writer));
      return parts;
    } catch (RuntimeException | Error e) {
      closeAll(closing);
      throw e;
    }
  }

  void close() {
    closeAll(closing);
  }

  private static void closeAll(Deque<Runnable> closing) {
    Runnable step = closing.poll();
    if (step != null) {
      try {
        step.run();
      } finally {
        closeAll(closing);
      }
    }
  }

  private static @Nullable Journal open(
      @Nullable Path directory, long maxBytes, Status status, Deque<Runnable> closing) {
    if (directory == null) {
      return null;
    }
    Journal journal = Journal.open(directory, maxBytes, status);
    closing.push(journal::close);
    return journal;
  }

  /**
   * Only drains, and does not close, since the host's own hooks may still log. Returns the undoing.
   */
  private static Runnable drainAtExit(Writer writer) {
    Thread hook = Threads.daemon("exit", writer::flush);
    whileRunning(() -> Runtime.getRuntime().addShutdownHook(hook));
    return () -> whileRunning(() -> Runtime.getRuntime().removeShutdownHook(hook));
  }

  private static void whileRunning(Runnable changeHooks) {
    try {
      changeHooks.run();
    } catch (IllegalStateException ignored) {
      // The JVM is exiting already.
    }
  }
}
