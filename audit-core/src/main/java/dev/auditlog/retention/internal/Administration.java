package dev.auditlog.retention.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.EntryJson;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.keys.HoldFilter;
import dev.auditlog.internal.keys.KeyAdministration;
import dev.auditlog.internal.keys.KeyUpkeep;
import dev.auditlog.internal.scan.LaterColumns;
import dev.auditlog.internal.scan.RelatedIndexCheck;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.internal.totals.TotalsUpkeep;
import dev.auditlog.ledger.Verification;
import dev.auditlog.ledger.internal.follow.Followers;
import dev.auditlog.ledger.internal.history.ConditionJson;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.recovery.Acknowledgement;
import dev.auditlog.ledger.internal.recovery.LedgerRestart;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.ledger.internal.sealing.SealingRights;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.internal.Query;
import dev.auditlog.retention.Admin;
import dev.auditlog.retention.Hold;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.write.internal.EntryWriter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The acts of one logger. */
public final class Administration implements Admin {
  private static final int MAX_NAME = 200;
  private static final int MAX_REASON = 2000;
  private static final int MAX_FILTER_CHARS = 1 << 19;

  private final MaintenanceContext context;
  private final Purger purger;
  private final KeyAdministration keys;
  private final KeyUpkeep keyUpkeep;
  private final EntryWriter writer;
  private final TotalsUpkeep totals;
  private final Followers followers;

  /** A hold. */
  public record PlacedHold(String name, Instant placedAt) implements Hold {}

  public Administration(
      MaintenanceContext context,
      Purger purger,
      KeyAdministration keys,
      KeyUpkeep keyUpkeep,
      EntryWriter writer,
      TotalsUpkeep totals,
      Followers followers) {
    this.followers = followers;
    this.totals = totals;
    this.context = context;
    this.purger = purger;
    this.keys = keys;
    this.keyUpkeep = keyUpkeep;
    this.writer = writer;
  }

  @Override
  public long purge() {
    long removed = purger.purge();
    if (removed > 0) {
      dropStaleTotals();
    }
    return removed;
  }

  @Override
  public void placeHold(String name, AuditQuery query) {
    checkName(name);
    Condition filter = HoldFilter.widen(((Query) Require.notNull(query, "query")).condition());
    Object tree = ConditionJson.write(filter);
    Require.that(
        JsonTree.write(tree).length() <= MAX_FILTER_CHARS,
        "The hold's query has too many values. Split it into several holds.");
    context
        .sealer()
        .perform(
            history -> {
              History.Held same = history.holds().get(name);
              Require.that(
                  same == null || ConditionJson.write(HoldFilter.widen(same.filter())).equals(tree),
                  "A hold named '"
                      + name
                      + "' is in force, with other filters. Choose another name.");
              return same == null
                  ? Optional.of(new Sealer.Operation(HistoryEvent.hold(name, filter)))
                  : Optional.empty();
            });
  }

  @Override
  public void releaseHold(String name) {
    checkName(name);
    context
        .sealer()
        .perform(
            history -> {
              Require.that(
                  history.holds().containsKey(name),
                  "No hold named '" + name + "' is in force. holds() lists those that are.");
              return Optional.of(new Sealer.Operation(HistoryEvent.release(name)));
            });
  }

  @Override
  public List<Hold> holds() {
    return context.tracker().history().holds().values().stream()
        .<Hold>map(hold -> new PlacedHold(hold.name(), hold.placedAt()))
        .toList();
  }

  @Override
  public long forget(String tenant, String subject) {
    return forgetIn(Limits.identifier(Column.TENANT, Require.notNull(tenant, "tenant")), subject);
  }

  @Override
  public long forget(String subject) {
    return forgetIn("", subject);
  }

  @Override
  public long rewrapKeys() {
    writer.flush();
    return keys.rewrap();
  }

  @Override
  public long adoptUnsignedEntries() {
    return context.sealer().adoptUnsigned();
  }

  @Override
  public long deleteTenant(String id) {
    String tenant = Limits.identifier(Column.TENANT, Require.notBlank(id, "tenant"));
    writer.flush();
    long removed =
        purger.purgeTenant(
            tenant,
            history -> keys.refuseIfHeld(history, "tenant", Condition.is(Column.TENANT, tenant)));
    keys.deleteTenant(tenant, removed);
    dropStaleTotals();
    return removed;
  }

  @Override
  public void acknowledge(Verification verification, String reason) {
    new Acknowledgement(
            context, Require.notNull(verification, "verification"), checkedReason(reason))
        .seal();
    mendDerived();
  }

  @Override
  public long restartLedger(String reason) {
    long sealed = new LedgerRestart(context, checkedReason(reason)).run();
    mendDerived();
    return sealed;
  }

  @Override
  public void rebuild() {
    if (context.sealer().rights().readOnly()) {
      throw new AuditException(SealingRights.READ_ONLY);
    }
    Require.that(
        context.store().read(tables -> tables.totals().isPresent() || tables.related().isPresent()),
        "rebuild needs tables that this store lacks. " + LaterColumns.REMEDY);
    writer.flush();
    context.sealer().seal();
    RelatedIndexCheck.mend(context.store());
    totals.rebuild();
  }

  @Override
  public long replayDamagedJournal() {
    long added = writer.replayDamaged();
    keyUpkeep.destroyAllLateKeys();
    return added;
  }

  @Override
  public void moveFollower(String name, long position) {
    followers.move(name, position);
  }

  @Override
  public List<AuditEntry> history() {
    return history(0, Integer.MAX_VALUE);
  }

  @Override
  public List<AuditEntry> history(long offset, int limit) {
    Require.that(offset >= 0 && limit >= 1, "offset must be 0 or more, and limit 1 or more.");
    long sealed = context.tracker().readHead().historySize();
    Set<Long> lost = context.tracker().history().recovery().lostRecords();
    long after = offset;
    for (long number : new TreeSet<>(lost)) {
      after += number <= after ? 1 : 0;
    }
    return History.rows(context.store(), after)
        .takeWhile(row -> row.number() <= sealed)
        .filter(row -> !lost.contains(row.number()))
        .limit(limit)
        .map(Administration::entry)
        .toList();
  }

  /** What was derived from rows that are now accepted as changed or gone. */
  private void mendDerived() {
    RelatedIndexCheck.mend(context.store());
    dropStaleTotals();
  }

  /** The act is done, so it must not fail for this. The background tries again. */
  private void dropStaleTotals() {
    try {
      totals.dropStale();
    } catch (AuditException e) {
      context.status().notice(HealthStatus.Topic.TOTALS, HealthStatus.describe(e));
    }
  }

  private long forgetIn(String tenant, String subject) {
    Require.that(!Require.notNull(subject, "subject").isEmpty(), "subject must not be empty.");
    writer.flush();
    return keys.forget(new KeyOwner(tenant, Limits.identifier(Column.SUBJECT, subject)));
  }

  private static AuditEntry entry(HistoryRow row) {
    try {
      return EntryJson.parse(row.json());
    } catch (InvalidArgumentException e) {
      throw new IntegrityException(
          "History record " + row.number() + " is damaged. Run ledger().verify().");
    }
  }

  private static String checkedReason(String reason) {
    Require.that(
        Require.notBlank(reason, "reason").length() <= MAX_REASON,
        "reason must have at most 2,000 characters.");
    return reason;
  }

  private static void checkName(String name) {
    Require.that(
        Require.notBlank(name, "name").length() <= MAX_NAME
            && name.chars().noneMatch(Character::isISOControl),
        "A hold's name must be one line of at most 200 characters.");
  }
}
