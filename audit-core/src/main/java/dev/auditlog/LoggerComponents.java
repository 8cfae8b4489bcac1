package dev.auditlog;

import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.internal.journal.Journal;
import dev.auditlog.internal.keys.KeyAdministration;
import dev.auditlog.internal.keys.Keyring;
import dev.auditlog.internal.keys.MasterKeys;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.internal.row.RowEncoder;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.ledger.internal.StoredLedger;
import dev.auditlog.ledger.internal.proving.CheckpointText;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.internal.Query;
import dev.auditlog.query.internal.QuerySource;
import dev.auditlog.retention.Admin;
import dev.auditlog.retention.internal.Administration;
import dev.auditlog.retention.internal.Purger;
import dev.auditlog.retention.internal.RetentionPolicy;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Condition;
import dev.auditlog.transfer.Transfer;
import dev.auditlog.transfer.internal.LogTransfer;
import dev.auditlog.transfer.internal.importing.ImportTarget;
import dev.auditlog.write.internal.EntryWriter;
import dev.auditlog.write.internal.WriteEncoder;
import dev.auditlog.write.internal.WriteLimits;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A logger's parts, wired together, and closed in the reverse order. */
final class LoggerComponents {
  final AuditStore store;
  final EntryRules intake;
  final EntryWriter writer;
  final AuditQuery query;
  final Ledger ledger;
  final Admin admin;
  final Transfer transfer;
  final BackgroundWork background;

  private final Deque<Runnable> closing;

  private LoggerComponents(AuditStore store, LoggerSettings settings, Deque<Runnable> closing) {
    this.store = store;
    this.closing = closing;
    Clock clock = settings.clock;
    RetentionPolicy policy = settings.retention;
    HealthStatus status = new HealthStatus();
    TrustedKeys trust = TrustedKeys.of(settings.signers, settings.verifiers);
    LedgerTracker tracker = new LedgerTracker(store, trust, settings.keptCheckpoint);
    MasterKeys masters = settings.masterKeys();
    Keyring keyring = new Keyring(store, masters, tracker);
    RowDecoder decoder = new RowDecoder(keyring);
    Sealer sealer =
        new Sealer(
            store,
            trust,
            tracker,
            clock,
            status,
            note -> settings.checkpointListener.accept(new CheckpointText(note)));
    MaintenanceContext context =
        new MaintenanceContext(store, trust, tracker, sealer, clock, status);
    Purger purger = new Purger(context, policy, settings.archive, decoder);
    KeyAdministration keyAdministration = new KeyAdministration(context, masters, keyring);

    EntryWriter.Journals journals =
        new EntryWriter.Journals(
            open(settings.journal, settings.journalBytes, status, closing),
            open(store.writeAheadDirectory().orElse(null), Long.MAX_VALUE, status, closing));
    writer =
        new EntryWriter(
            store,
            clock,
            new WriteEncoder(new RowEncoder(settings.encrypted), decoder, keyring),
            trust.signer(),
            journals,
            new WriteLimits(settings.writeTimeout, settings.queueEntries, settings.queueBytes),
            status);
    background = new BackgroundWork(context, writer, purger, keyAdministration);
    closing.push(writer::close);
    if (!masters.isEmpty()) {
      // After the write-ahead log was replayed, which may hold the only keys that there are.
      masters.checkAgainst(store);
    }

    Supplier<Condition> visible =
        () ->
            policy.expiresNothing()
                ? Condition.all()
                : policy.keeps(clock.instant(), tracker.history());
    intake = new EntryRules(clock, settings.redaction, settings.requireTenant);
    query =
        Query.all(
            new QuerySource(
                store,
                clock,
                visible,
                decoder::decode,
                settings.encrypted,
                settings.maxPageSize,
                writer::flush));
    ledger = new StoredLedger(store, trust, tracker, sealer, decoder, settings.maxPageSize);
    transfer =
        new LogTransfer(
            new ImportTarget(store, intake, decoder, visible, writer::importAll, sealer));
    admin = new Administration(context, purger, keyAdministration, writer::flush);
  }

  /** Starts a logger. If that fails, all that was opened is closed again, the store too. */
  static LoggerComponents start(AuditStore store, LoggerSettings settings) {
    Deque<Runnable> closing = new ArrayDeque<>(List.of(store::close));
    try {
      LoggerComponents parts = new LoggerComponents(store, settings, closing);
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
      @Nullable Path directory, long maxBytes, HealthStatus status, Deque<Runnable> closing) {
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
  private static Runnable drainAtExit(EntryWriter writer) {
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
