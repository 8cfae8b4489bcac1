package dev.auditlog.jdbc.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tells our tables from those of the host's that happen to have their names, which CREATE TABLE IF
 * NOT EXISTS passes over in silence.
 */
public enum TableShapes {
  FIRST_FILE(
      Map.of(
          "entry", "tenant occurred_at id salt receipt",
          "receipt", "id content",
          "sealed_receipt", "id segment",
          "segment", "first_position size nodes receipts earliest",
          "head", "id size checkpoint state",
          "history", "number position id json",
          "key", "id tenant person epoch master_key_id bytes",
          "schema", "id version")),
  LATER_FILES(
      Map.of(
          "state",
          "name touched_at content",
          "total",
          "name touched_at content",
          "related",
          "resource_hash entry_time entry_id entry_tenant",
          "migration",
          "version"));

  @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
  private final Map<String, String> columnsByTable;

  TableShapes(Map<String, String> columnsByTable) {
    this.columnsByTable = columnsByTable;
  }

  static boolean isTable(String name) {
    return FIRST_FILE.columnsByTable.containsKey(name)
        || LATER_FILES.columnsByTable.containsKey(name);
  }

  /** The names of all tables but those that hold the schema's version. */
  public static List<String> withContent() {
    return Stream.of(values())
        .flatMap(file -> file.columnsByTable.keySet().stream())
        .filter(table -> !table.equals("schema") && !table.equals("migration"))
        .toList();
  }

  /** A sentence about a table that has one of these names and is not ours, if there is one. */
  Optional<String> stranger(Session session) {
    return columnsByTable.entrySet().stream()
        .filter(table -> isStranger(session, table.getKey(), List.of(table.getValue().split(" "))))
        .map(table -> session.table(table.getKey()))
        .sorted()
        .findFirst()
        .map(
            table ->
                "The table "
                    + table
                    + " has other columns than the audit log's table of that name. If it is the"
                    + " application's own, rename it, or give the store another tablePrefix.");
  }

  private static boolean isStranger(Session session, String table, List<String> expected) {
    List<String> found =
        session.behaviour().columns(session, table).stream()
            .map(column -> column.toLowerCase(Locale.ROOT))
            .toList();
    // Any table of migrations has a version. Ours has nothing else.
    return !found.isEmpty()
        && !(table.equals("migration") ? found.equals(expected) : found.containsAll(expected));
  }
}
