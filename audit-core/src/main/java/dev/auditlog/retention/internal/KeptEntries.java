package dev.auditlog.retention.internal;

import dev.auditlog.internal.keys.HoldIndex;
import dev.auditlog.internal.scan.Conditions;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.query.internal.Visibility;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Row;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a reader sees: the entries that are within their time by this logger's clock, or held.
 * Thread-safe.
 */
public final class KeptEntries implements Visibility {
  /** With fewer rules and holds than this, their condition costs less than a second query would. */
  private static final int MANY = 50;

  private final MaintenanceContext context;
  private final PolicyRules rules;
  private final HoldIndex holds;

  public KeptEntries(MaintenanceContext context, RetentionPolicy policy, HoldIndex holds) {
    this.context = context;
    this.rules = new PolicyRules(policy);
    this.holds = holds;
  }

  @Override
  public Condition among(Condition filters) {
    if (rules.policy().expiresNothing()) {
      return Conditions.ALWAYS;
    }
    Map<Column, Set<Object>> pinned = Conditions.pinned(filters);
    return Conditions.any(
        Stream.of(
            rules.inTime(context.clock().instant(), pinned),
            Conditions.given(pinned, holds.covered(context.tracker().history()))));
  }

  @Override
  public Optional<Predicate<Row>> shortcut(Condition filters) {
    RetentionPolicy policy = rules.policy();
    int reasons =
        policy.tenants().size()
            + policy.modules().size()
            + context.tracker().known().history().holds().size();
    if (policy.expiresNothing()
        || reasons < MANY
        || Conditions.pinned(filters).containsKey(Column.TENANT)) {
      return Optional.empty();
    }
    Instant now = context.clock().instant();
    return Optional.of(row -> !policy.expires(row, now));
  }
}
