package dev.auditlog.jdbc.internal;

import dev.auditlog.error.AuditException;
import dev.auditlog.jdbc.internal.table.Columns;
import dev.auditlog.jdbc.internal.table.EntryIndex;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Selection;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Which parts beyond the first schema file one database has, and this user may read. Immutable.
 *
 * @param columns those of the entry table
 * @param indexes the optional indexes that are ready
 */
public record SchemaParts(
    boolean state, boolean totals, boolean related, List<Column> columns, Set<EntryIndex> indexes) {
  static final SchemaParts FIRST_FILE =
      new SchemaParts(false, false, false, Selection.WHOLE_ROW, Set.of());

  /** Asks the database. A dialect from elsewhere was written for the first file. */
  static SchemaParts of(Database database) {
    if (!(database.dialect() instanceof DatabaseBehaviour)) {
      return FIRST_FILE;
    }
    boolean ours = database.read(TableShapes.LATER_FILES::stranger).isEmpty();
    // Counts are of all tenants, whatever a policy lets this session see.
    boolean totals =
        ours && mayRead(database, "total") && !database.read(database.behaviour()::hidesRows);
    return new SchemaParts(
        ours && mayRead(database, "state"),
        totals,
        ours && mayRead(database, "related"),
        database.read(SchemaParts::hasLaterColumns) ? Columns.ALL : Selection.WHOLE_ROW,
        database.behaviour().ddl(database).hintedIndexes());
  }

  static boolean hasLaterColumns(Session session) {
    return session.behaviour().columns(session, "entry").stream()
        .map(name -> name.toLowerCase(Locale.ROOT))
        .toList()
        .containsAll(Columns.ALL.stream().map(Columns::name).toList());
  }

  public boolean hasLaterColumns() {
    return columns.size() > Selection.WHOLE_ROW.size();
  }

  private static boolean mayRead(Database database, String table) {
    try {
      return database.read(
          session ->
              !session.behaviour().columns(session, table).isEmpty()
                  && session
                      .texts("SELECT * FROM " + session.table(table) + " WHERE 1 = 0")
                      .isEmpty());
    } catch (AuditException e) {
      if (SqlErrors.isDenied(e)) {
        return false;
      }
      throw e;
    }
  }
}
