package dev.auditlog.jdbc.internal;

import dev.auditlog.jdbc.internal.table.Columns;
import dev.auditlog.jdbc.internal.table.EntryIndex;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Changes to the entry table beside its writers. These defaults are for a database that holds
 * writers up for all of a change, and so make one only while the table is small.
 */
public class EntryDdl {
  protected final Database database;
  protected final String table;
  private final int quickRows;

  /** Takes how many rows the database goes through in well under a second. */
  public EntryDdl(Database database, int quickRows) {
    this.database = database;
    this.table = database.names().qualified("entry");
    this.quickRows = quickRows;
  }

  /** Whether columns can be added without a long wait for writers. */
  protected boolean addsColumnsQuickly(Session session) {
    return isSmall(session);
  }

  /** Whether to leave a change for another round. Asked with no connection in hand. */
  protected boolean mustWait() {
    return false;
  }

  /** Runs a schema file's statement that adds columns. */
  protected void addColumns(Session session, String alter) {
    session.execute(alter);
  }

  /** The optional indexes that are there, where statements must name the index to use. */
  protected Set<EntryIndex> hintedIndexes() {
    List<String> names = database.read(database.behaviour()::indexes);
    return EntryIndex.OPTIONAL.stream()
        .filter(index -> isAmong(names, index, database.names()))
        .collect(Collectors.toUnmodifiableSet());
  }

  final boolean has(EntryIndex index) {
    return database.read(session -> has(session, index));
  }

  protected static boolean has(Session session, EntryIndex index) {
    return isAmong(session.behaviour().indexes(session), index, session.names());
  }

  private static boolean isAmong(List<String> found, EntryIndex index, TableNames names) {
    return found.stream().anyMatch(index.nameAmong(names)::equalsIgnoreCase);
  }

  /** The statement that adds an index. */
  protected String create(EntryIndex index) {
    return "CREATE INDEX IF NOT EXISTS "
        + index.nameAmong(database.names())
        + " ON "
        + table
        + " ("
        + Columns.name(index.leading().get(0))
        + ", occurred_at, id, tenant)";
  }

  /** Whether {@link #buildBesideWriters} can be used. */
  protected boolean buildsBesideWriters() {
    return false;
  }

  /** Adds an index to a small table. */
  protected void buildAtOnce(EntryIndex index) {
    database.behaviour().changeSchema(database, session -> session.execute(create(index)));
  }

  /** Adds an index, or does a part of that, however long it takes. */
  protected void buildBesideWriters(EntryIndex index) {
    throw new UnsupportedOperationException();
  }

  protected final boolean isSmall(Session session) {
    return session
        .texts("SELECT 1 FROM " + table + " " + session.dialect().page(quickRows, 1))
        .isEmpty();
  }
}
