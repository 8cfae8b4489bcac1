package dev.auditlog.jdbc.internal.table;

import dev.auditlog.jdbc.internal.TableNames;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The indexes that give one value's entries in time order, the most selective first. */
public enum EntryIndex {
  REQUEST_ID(Column.REQUEST_ID),
  RESOURCE(Column.RESOURCE_TYPE, Column.RESOURCE_ID),
  SUBJECT(Column.SUBJECT),
  ACTOR(Column.ACTOR_ID),
  IP(Column.IP),
  ACTION(Column.ACTION),
  TENANT(Column.TENANT);

  /** Those that the schema files do not make. */
  public static final Set<EntryIndex> OPTIONAL = Set.of(REQUEST_ID, SUBJECT, IP);

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Column> leading;

  EntryIndex(Column... leading) {
    this.leading = List.of(leading);
  }

  /** The best index whose leading columns the condition holds to one value each. */
  static Optional<EntryIndex> serving(Condition condition, Set<EntryIndex> optional) {
    Set<Column> pinned = EnumSet.noneOf(Column.class);
    collectPinned(condition, pinned);
    return Stream.of(values())
        .filter(index -> !OPTIONAL.contains(index) || optional.contains(index))
        .filter(index -> pinned.containsAll(index.leading))
        .findFirst();
  }

  private static void collectPinned(Condition condition, Set<Column> pinned) {
    if (condition instanceof Condition.All all) {
      all.parts().forEach(part -> collectPinned(part, pinned));
    } else if (condition instanceof Condition.Any any && any.parts().size() == 1) {
      collectPinned(any.parts().get(0), pinned);
    } else if (condition instanceof Condition.In in && in.values().size() == 1) {
      pinned.add(in.column());
    }
  }

  public List<Column> leading() {
    return leading;
  }

  /** Its name in the schema files. {@link #TENANT} is the primary key, and has none. */
  public String nameAmong(TableNames names) {
    return names.bare("entry_by_" + name().toLowerCase(Locale.ROOT));
  }
}
