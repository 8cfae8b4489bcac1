package dev.auditlog;

import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.internal.journal.Journal;
import dev.auditlog.internal.keys.HoldIndex;
import dev.auditlog.internal.keys.KeyAdministration;
import dev.auditlog.internal.keys.KeyUpkeep;
import dev.auditlog.internal.keys.Keyring;
import dev.auditlog.internal.keys.MasterKeys;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.internal.row.RowEncoder;
import dev.auditlog.internal.scan.LaterColumns;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.support.Supervisor;
import dev.auditlog.internal.support.Threads;
import dev.auditlog.internal.totals.Totals;
import dev.auditlog.internal.totals.TotalsUpkeep;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.ledger.internal.StoredLedger;
import dev.auditlog.ledger.internal.feed.Feed;
import dev.auditlog.ledger.internal.follow.Followers;
import dev.auditlog.ledger.internal.follow.NamedFollower;
import dev.auditlog.ledger.internal.sealing.CheckpointPublisher;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.ledger.internal.sealing.SealingRights;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.internal.Query;
import dev.auditlog.query.internal.QuerySource;
import dev.auditlog.query.internal.TestHook;
import dev.auditlog.query.internal.Visibility;
import dev.auditlog.retention.Admin;
import dev.auditlog.retention.internal.Administration;
import dev.auditlog.retention.internal.KeptEntries;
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
import java.util.Optional;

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
  final Followers followers;
  final boolean readOnly;

  private final Supervisor supervisor;
  private final Deque<Runnable> closing;

  private LoggerComponents(AuditStore store, LoggerSettings settings, Deque<Runnable> closing) {
    this.store = store;
    this.closing = closing;
    this.readOnly = settings.readOnly;
    MaintenanceContext context = context(settings);
    Clock clock = settings.clock;
    RetentionPolicy policy = settings.policy();
    MasterKeys masters = settings.masterKeys();
    Keyring keyring = new Keyring(store, masters, context.tracker());
    RowDecoder decoder = new RowDecoder(keyring);
    HoldIndex holds = new HoldIndex(store);
    KeyUpkeep keyUpkeep = new KeyUpkeep(context, masters, keyring);
    Purger purger = new Purger(context, policy, settings.archive, decoder, holds);
    TestHook testHook = new TestHook();
    supervisor = new Supervisor(context.status());
    TotalsUpkeep totals = new TotalsUpkeep(store, clock);
    Feed feed = new Feed(store, context.tracker(), decoder);
    followers = new Followers(context, feed, List.copyOf(settings.followers));

    writer =
        new EntryWriter(
            store,
            clock,
            new WriteEncoder(new RowEncoder(settings.encrypted), decoder, keyring),
            context.trust().signer(),
            journals(settings, context.status()),
            new WriteLimits(settings.writeTimeout, settings.queueEntries, settings.queueBytes),
            context.status(),
            testHook::logged);
    background =
        new BackgroundWork(context, settings, writer, purger, keyUpkeep, totals, supervisor);
    closing.push(writer::close);
    if (settings.readOnly) {
      writer.refuseWrites(SealingRights.READ_ONLY);
    } else {
      writer.start(supervisor);
    }
    if (!masters.isEmpty()) {
      // After the write-ahead log was replayed, which may hold the only keys that there are.
      masters.checkAgainst(store);
    }

    Visibility visible = new KeptEntries(context, policy, holds);
    intake =
        new EntryRules(
            clock, settings.redaction, settings.requireTenant, () -> LaterColumns.areIn(store));
    query =
        Query.all(
            new QuerySource(
                store,
                new Totals(store),
                clock,
                visible,
                decoder::decode,
                settings.encrypted,
                settings.maxPageSize,
                writer::flush,
                testHook));
    ledger =
        new StoredLedger(store, context.tracker(), context.sealer(), feed, settings.maxPageSize);
    transfer =
        new LogTransfer(
            new ImportTarget(
                store,
                intake,
                decoder,
                () -> visible.among(Condition.all()),
                writer::importAll,
                context.sealer()));
    admin =
        new Administration(
            context,
            purger,
            new KeyAdministration(context, masters, keyring, keyUpkeep, holds),
            keyUpkeep,
            writer,
            totals,
            followers);
  }

  /** Starts a logger. If that fails, all that was opened is closed again, the store too. */
  static LoggerComponents start(AuditStore store, LoggerSettings settings) {
    Deque<Runnable> closing = new ArrayDeque<>(List.of(store::close));
    List<NamedFollower> registered = List.copyOf(settings.followers);
    closing.push(() -> Followers.close(registered));
    try {
      Require.that(
          !settings.readOnly || registered.isEmpty(),
          "A read-only logger cannot have a follower, whose position is kept in the database. Use ledger().readAfter(...).");
      LoggerComponents parts = new LoggerComponents(store, settings, closing);
      if (!settings.readOnly) {
        parts.background.start();
        // After the last sealing, so that they can deliver what it adds.
        closing.push(parts.followers::stop);
        closing.push(parts.background::stop);
        parts.followers.start(parts.query, parts.supervisor);
        closing.push(parts.writer::close);
        closing.push(drainAtExit(parts.writer));
      }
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

  private MaintenanceContext context(LoggerSettings settings) {
    HealthStatus status = new HealthStatus();
    TrustedKeys trust = TrustedKeys.of(settings.signers, settings.verifiers);
    LedgerTracker tracker = new LedgerTracker(store, trust, settings.keptCheckpoint);
    CheckpointPublisher publisher =
        new CheckpointPublisher(
            settings.readOnly ? () -> {} : store::sync, tracker, status, settings.noteListener());
    closing.push(publisher::close);
    Sealer sealer =
        new Sealer(
            store,
            new SealingRights(trust, settings.readOnly),
            tracker,
            settings.clock,
            status,
            publisher);
    return new MaintenanceContext(store, trust, tracker, sealer, settings.clock, status);
  }

  private EntryWriter.Journals journals(LoggerSettings settings, HealthStatus status) {
    Optional<Path> writeAhead = store.writeAheadDirectory();
    if (settings.readOnly) {
      if (writeAhead.filter(Journal::hasBacklog).isPresent()) {
        status.report(
            HealthStatus.Topic.WRITE_AHEAD_LOG,
            "The store was not closed, and its last entries may be only in its write-ahead log. Open it once with a logger that is not read-only.");
      }
      return new EntryWriter.Journals(null, null);
    }
    return new EntryWriter.Journals(
        settings.journal == null
            ? null
            : closedLater(Journal.open(settings.journal, settings.journalBytes, status)),
        writeAhead
            .map(directory -> closedLater(Journal.openWriteAhead(directory, status)))
            .orElse(null));
  }

  private Journal closedLater(Journal journal) {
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
