package dev.auditlog.retention.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.keys.HoldIndex;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.internal.scan.Conditions;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.retention.Archive;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Partition;
import dev.auditlog.spi.Row;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Removes what has expired: whole partitions first, then rows, then their leaves. Thread-safe. */
public final class Purger {
  /** A longer policy is given once, and then named by its hash. */
  private static final int POLICY_IN_EACH_RECORD = 1000;

  private static final int HOLDS_IN_SQL = 20;

  /** One statement can look through so short a span in any log. */
  private static final Duration ONE_WINDOW = Duration.ofMinutes(90);

  private final MaintenanceContext context;
  private final PolicyRules rules;
  private final @Nullable Archive archive;
  private final RowDecoder decoder;
  private final HoldIndex holds;
  private final ReentrantLock lock = new ReentrantLock();
  private volatile boolean stopped;
  private @Nullable String policyId;

  // True at first, as an earlier process may have died between removing rows and shrinking.
  private boolean anySegmentMayShrink = true;

  public Purger(
      MaintenanceContext context,
      RetentionPolicy policy,
      @Nullable Archive archive,
      RowDecoder decoder,
      HoldIndex holds) {
    this.context = context;
    this.rules = new PolicyRules(policy);
    this.archive = archive;
    this.decoder = decoder;
    this.holds = holds;
  }

  /** Makes a purge that is under way end after its current batch. */
  public void stop() {
    stopped = true;
  }

  PolicyRules rules() {
    return rules;
  }

  boolean archives() {
    return archive != null;
  }

  /**
   * Purges on the operator's word, by this logger's clock and policy. Returns how many entries
   * went.
   */
  long purge() {
    if (rules.policy().expiresNothing()) {
      return 0;
    }
    lock.lock();
    try {
      return purgeAll(
              new Expiry(context.clock().instant().truncatedTo(ChronoUnit.MICROS), List.of(rules)),
              history -> true)
          .removed;
    } finally {
      lock.unlock();
    }
  }

  /** Runs work that purges, unless a purge is under way. */
  void unlessBusy(Runnable work) {
    if (lock.tryLock()) {
      try {
        work.run();
      } finally {
        lock.unlock();
      }
    }
  }

  /** How many entries a purge removed, and whether it came to its end. */
  record Outcome(long removed, boolean finished) {}

  /** Searches the whole log. */
  Outcome purgeAll(Expiry expiry, Predicate<History> stands) {
    PurgeOrder order =
        order(
            expiry,
            stands,
            history ->
                new TimeSpan(Instant.EPOCH, expiry.noneFrom())
                    .windows(context.store())
                    .map(
                        window ->
                            Conditions.all(
                                Stream.of(
                                    window.condition(), expiry.condition(), unheld(history)))));
    context.sealer().seal();
    context.sealer().extendable();
    long dropped = archive == null ? dropPartitions(expiry, order) : 0;
    RowPurge rows = new RowPurge(context, holds, order);
    boolean finished = run(rows);
    if (finished && rows.unlike() == 0) {
      context.status().clear(HealthStatus.Topic.UNPURGEABLE);
    }
    tidy(expiry);
    return new Outcome(dropped + rows.removed(), finished);
  }

  /** Searches only where these rules' cutoffs have moved. False if it did not come to its end. */
  boolean purgeTurns(List<PurgeSchedule.Turn> turns, Expiry expiry, Predicate<History> stands) {
    // The holds are left to the check of each row: few rows are read here, and there may be many
    // holds.
    PurgeOrder order =
        order(
            expiry,
            stands,
            history ->
                turns.stream()
                    .flatMap(
                        turn ->
                            windows(turn.span().until(expiry.noneFrom()))
                                .map(
                                    window ->
                                        Conditions.all(
                                            Stream.of(
                                                window.condition(), turn.rule().applies())))));
    context.sealer().seal();
    return run(new RowPurge(context, holds, order));
  }

  /** Removes a tenant's entries, with no archive, and returns how many they were. */
  long purgeTenant(String tenant, Consumer<History> refuseIfHeld) {
    PurgeOrder order =
        new PurgeOrder(
            history -> {
              refuseIfHeld.accept(history);
              return Stream.of(Condition.is(Column.TENANT, tenant));
            },
            row -> tenant.equals(row.text(Column.TENANT)),
            history -> Map.of("tenant", tenant),
            gone -> {},
            history -> !stopped);
    RowPurge rows = new RowPurge(context, holds, order);
    lock.lock();
    try {
      // Again for the entries that were logged meanwhile.
      for (int run = 0; run == 0 || (run < 3 && rows.unsealed() > 0); run++) {
        context.sealer().seal();
        if (!rows.run()) {
          throw new AuditException(
              "The logger was closed before all of the tenant's entries were removed. Call deleteTenant again.");
        }
      }
    } finally {
      lock.unlock();
    }
    if (rows.unlike() + rows.unsealed() > 0) {
      throw new IntegrityException(
          (rows.unlike() + rows.unsealed())
              + " of the tenant's rows are not sealed, or differ from what was, and are kept with its keys."
              + " Stop logging for it, verify and acknowledge any damage, and call deleteTenant again.");
    }
    return rows.removed();
  }

  private PurgeOrder order(
      Expiry expiry, Predicate<History> stands, Function<History, Stream<Condition>> searches) {
    return new PurgeOrder(
        searches,
        expiry::includes,
        history -> grounds(expiry.asOf(), history),
        this::archive,
        history -> !stopped && stands.test(history));
  }

  /** Leaves to the check of each row those holds that would make the statement slow. */
  private Condition unheld(History history) {
    Condition held = holds.covered(history);
    if (held instanceof Condition.Any any && any.parts().size() > HOLDS_IN_SQL) {
      // The simplest cover the most rows, such as whole tenants.
      held =
          Conditions.any(
              any.parts().stream()
                  .sorted(
                      Comparator.comparing(
                          part -> part instanceof Condition.All all ? all.parts().size() : 1))
                  .limit(HOLDS_IN_SQL));
    }
    return held.equals(Conditions.NEVER) ? Conditions.ALWAYS : new Condition.Not(held);
  }

  private Stream<TimeSpan> windows(TimeSpan span) {
    if (!span.from().isBefore(span.until())) {
      return Stream.empty();
    }
    return Duration.between(span.from(), span.until()).compareTo(ONE_WINDOW) <= 0
        ? Stream.of(span)
        : span.windows(context.store());
  }

  private Map<String, Object> grounds(Instant asOf, History history) {
    if (policyId != null && history.purges().policies().contains(policyId)) {
      return Map.of("asOf", asOf.toString(), "policyId", policyId);
    }
    Map<String, Object> policy = rules.policy().describe();
    String text = JsonTree.write(policy);
    if (text.length() <= POLICY_IN_EACH_RECORD) {
      return Map.of("asOf", asOf.toString(), "policy", policy);
    }
    policyId = HexFormat.of().formatHex(Sha256.of(text.getBytes(UTF_8)), 0, 16);
    return history.purges().policies().contains(policyId)
        ? grounds(asOf, history)
        : Map.of("asOf", asOf.toString(), "policyId", policyId, "policy", policy);
  }

  private long dropPartitions(Expiry expiry, PurgeOrder order) {
    long removed = 0;
    for (Partition partition : context.store().partitionsBefore(expiry.allBefore())) {
      removed += stopped ? 0 : new PartitionPurge(context, partition).dropWithRows(order);
      anySegmentMayShrink |= removed > 0;
    }
    return removed;
  }

  private boolean run(RowPurge rows) {
    boolean finished;
    try {
      finished = rows.run();
    } catch (StoreUnavailableException e) {
      // A batch may have committed, and its segments not been shrunk.
      anySegmentMayShrink = true;
      throw e;
    }
    if (rows.unlike() > 0) {
      context
          .status()
          .report(
              HealthStatus.Topic.UNPURGEABLE,
              "Some expired rows differ from what was sealed, or their segment does, and are kept as evidence. Run ledger().verify().");
    }
    return finished;
  }

  private void tidy(Expiry expiry) {
    for (Partition partition : context.store().partitionsBefore(expiry.noneFrom())) {
      // Each try holds writers up a little, so one failure is enough until the next time.
      if (stopped || !new PartitionPurge(context, partition).dropIfEmpty()) {
        break;
      }
    }
    if (anySegmentMayShrink) {
      long origin = context.tracker().known().history().recovery().origin();
      SegmentShrinker.shrink(
          context,
          context.tracker().tree().segmentsWithEntriesBefore(expiry.noneFrom(), origin),
          () -> stopped);
      anySegmentMayShrink = false;
    }
  }

  private void archive(List<Row> rows) {
    if (archive != null) {
      List<AuditEntry> entries = decoder.decode(rows);
      try {
        archive.keep(entries);
      } catch (Exception e) {
        if (e instanceof InterruptedException) {
          Thread.currentThread().interrupt();
        }
        // Its message may quote an entry, so only its kind and place are passed on.
        throw new AuditException(
            "The archive failed, so these entries were not removed: " + HealthStatus.describe(e));
      }
    }
  }
}
