package dev.auditlog.internal.keys;

import dev.auditlog.internal.scan.Conditions;
import dev.auditlog.ledger.internal.history.ConditionJson;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * What a hold on a query covers. A search of a field cannot see into rows in which that field is
 * encrypted, as it may be from any restart on. Such rows might match, so the hold covers them.
 */
public final class HoldFilter {
  private HoldFilter() {}

  /** The filter with such rows, in a form that this method leaves as it is. */
  public static Condition widen(Condition filter) {
    if (filter instanceof Condition.All all) {
      return Conditions.all(all.parts().stream().map(HoldFilter::widen));
    } else if (filter instanceof Condition.Any any) {
      return anyOf(any.parts().stream().map(HoldFilter::widen));
    } else if (filter instanceof Condition.Contains contains) {
      return anyOf(Stream.concat(Stream.of(filter), unseenBy(contains)));
    } else if (filter instanceof Condition.In in && in.column() == Column.IP) {
      return anyOf(Stream.of(filter, PersonalField.IP.isEncrypted()));
    } else if (filter instanceof Condition.Not not) {
      return new Condition.Not(narrow(not.part()));
    }
    return filter;
  }

  /**
   * For what a hold leaves out. A search misses such rows as it is, so only a second negation needs
   * care.
   */
  private static Condition narrow(Condition filter) {
    if (filter instanceof Condition.All all) {
      return Conditions.all(all.parts().stream().map(HoldFilter::narrow));
    } else if (filter instanceof Condition.Any any) {
      return anyOf(any.parts().stream().map(HoldFilter::narrow));
    }
    return filter instanceof Condition.Not not ? new Condition.Not(widen(not.part())) : filter;
  }

  private static Stream<Condition> unseenBy(Condition.Contains search) {
    return switch (search.column()) {
      case FOLDED_ACTOR_NAME -> Stream.of(PersonalField.ACTOR_NAME.isEncrypted());
      // Only a search of all text has this column, and that leaves the actor's name out while it is
      // encrypted.
      case FOLDED_REST ->
          Stream.of(
              PersonalField.RESOURCE_NAME.isEncrypted(),
              PersonalField.ACTOR_NAME.isEncrypted(),
              new Condition.Contains(Column.FOLDED_ACTOR_NAME, search.text()));
      case TERMS ->
          Stream.of(PersonalField.DETAILS.isEncrypted(), PersonalField.CHANGES.isEncrypted());
      default -> Stream.empty();
    };
  }

  /** In one order and with no repeats, so that two spellings of one filter are equal. */
  private static Condition anyOf(Stream<Condition> parts) {
    Condition flat = Conditions.any(parts);
    return flat instanceof Condition.Any any
        ? Conditions.any(
            any.parts().stream()
                .distinct()
                .sorted(Comparator.comparing(part -> ConditionJson.write(part).toString())))
        : flat;
  }
}
