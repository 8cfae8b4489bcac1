package dev.auditlog.retention.internal;

import dev.auditlog.internal.keys.PersonalField;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.query.internal.Query;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a hold on a query covers. A search of a field cannot see into rows in which that field is
 * encrypted, as it may be from any restart on. Such rows might match, so the hold covers them.
 */
final class HoldFilter {
  private static final Map<Column, List<PersonalField>> SOURCES =
      Map.of(
          Column.FOLDED_ACTOR_NAME, List.of(PersonalField.ACTOR_NAME),
          Column.FOLDED_REST, List.of(PersonalField.RESOURCE_NAME),
          Column.TERMS, List.of(PersonalField.DETAILS, PersonalField.CHANGES));

  private HoldFilter() {}

  static Condition of(Query query) {
    return widen(query.condition(), query.source().encrypted());
  }

  /** The query did not ask about the fields that are encrypted now, so those widen nothing. */
  private static Condition widen(Condition condition, Set<EncryptedField> skipped) {
    if (condition instanceof Condition.All all) {
      return new Condition.All(all.parts().stream().map(part -> widen(part, skipped)).toList());
    } else if (condition instanceof Condition.Any any) {
      return new Condition.Any(any.parts().stream().map(part -> widen(part, skipped)).toList());
    } else if (condition instanceof Condition.Contains contains
        && SOURCES.containsKey(contains.column())) {
      Stream<Condition> hidden =
          SOURCES.get(contains.column()).stream()
              .filter(field -> !skipped.contains(field.field()))
              .map(PersonalField::isEncrypted);
      return new Condition.Any(Stream.concat(Stream.of(condition), hidden).toList());
    }
    return condition;
  }
}
