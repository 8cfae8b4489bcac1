package dev.auditlog.internal.keys;

import dev.auditlog.internal.scan.Conditions;
import dev.auditlog.internal.scan.RowOrder;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Says what the holds cover, at a cost that does not grow with their number. Thread-safe. */
public final class HoldIndex {
  private final AuditStore store;
  private volatile Merged last = new Merged(Map.of(), Conditions.NEVER);

  private record Merged(Map<String, History.Held> holds, Condition covered) {}

  public HoldIndex(AuditStore store) {
    this.store = store;
  }

  /** True for every entry that some hold covers. */
  @SuppressWarnings("ReferenceEquality") // Comparing the holds would cost what the cache saves.
  public Condition covered(History history) {
    Merged merged = last;
    if (merged.holds != history.holds()) {
      merged =
          new Merged(
              history.holds(),
              Conditions.merged(
                  history.holds().values().stream()
                      .map(hold -> HoldFilter.widen(hold.filter()))
                      .toList()));
      last = merged;
    }
    return merged.covered;
  }

  /** The name of a hold that covers one of these entries, if any does. */
  public Optional<String> covering(History history, Condition entries) {
    Map<Column, Set<Object>> pinned = Conditions.pinned(entries);
    Predicate<Condition> coversOne =
        filter -> {
          Condition left = Conditions.given(pinned, filter);
          // Under a negation, a store asks the rows and not its index of related resources, which
          // nothing seals.
          Condition byRows =
              Conditions.columns(left).contains(Column.RELATED)
                  ? new Condition.Not(new Condition.Not(left))
                  : left;
          return !left.equals(Conditions.NEVER)
              && RowOrder.oldest(store, Condition.all(entries, byRows)).isPresent();
        };
    return !coversOne.test(covered(history))
        ? Optional.empty()
        : history.holds().values().stream()
            .filter(hold -> coversOne.test(HoldFilter.widen(hold.filter())))
            .map(History.Held::name)
            .findFirst();
  }
}
