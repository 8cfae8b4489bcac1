package dev.auditlog.jdbc.internal.postgres;

import dev.auditlog.jdbc.internal.Database;
import dev.auditlog.jdbc.internal.EntryDdl;
import dev.auditlog.jdbc.internal.Session;
import dev.auditlog.jdbc.internal.table.Columns;
import dev.auditlog.jdbc.internal.table.EntryIndex;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Changes to the entry table on PostgreSQL, none of which holds writers up for a second. */
final class PostgresDdl extends EntryDdl {
  private static final String PARTITIONS =
      """
      SELECT CAST(t.relid AS oid), quote_ident(n.nspname), quote_ident(c.relname)
      FROM pg_partition_tree(to_regclass(?)) t JOIN pg_class c ON c.oid = t.relid
      JOIN pg_namespace n ON n.oid = c.relnamespace WHERE t.isleaf
      """;

  private record Leaf(long oid, String schema, String name) {}

  PostgresDdl(Database database) {
    super(database, 20_000);
  }

  @Override
  protected boolean addsColumnsQuickly(Session session) {
    return true;
  }

  @Override
  protected void addColumns(Session session, String alter) {
    briefly(session, alter);
  }

  @Override
  protected Set<EntryIndex> hintedIndexes() {
    return Set.of();
  }

  @Override
  protected String create(EntryIndex index) {
    return super.create(index) + onlyWithValue(index);
  }

  @Override
  protected boolean buildsBesideWriters() {
    return true;
  }

  @Override
  protected void buildAtOnce(EntryIndex index) {
    database.behaviour().changeSchema(database, session -> briefly(session, create(index)));
  }

  /**
   * A parent cannot be indexed concurrently, but its index adopts those that its partitions have.
   * Later partitions copy it.
   */
  @Override
  protected void buildBesideWriters(EntryIndex index) {
    List<Leaf> leaves =
        database.read(
            session ->
                session.list(
                    (row, context) -> new Leaf(row.getLong(1), row.getString(2), row.getString(3)),
                    PARTITIONS,
                    table));
    if (leaves.stream()
        .allMatch(
            leaf -> database.patient().autoCommitting(session -> build(session, leaf, index)))) {
      buildAtOnce(index);
    }
  }

  /** False if another node is at it. */
  private boolean build(Session session, Leaf leaf, EntryIndex index) {
    // By number, since a partition's name changes when it is split.
    String column = Columns.name(index.leading().get(0));
    String name = database.names().bare("entry_" + leaf.oid + "_by_" + column);
    Optional<Boolean> valid =
        session.value(
            boolean.class,
            "SELECT indisvalid FROM pg_index WHERE indexrelid = to_regclass(?)",
            leaf.schema + "." + name);
    if (valid.orElse(false)) {
      return true;
    }
    if (has(session, index)
        || !session
            .texts(
                "SELECT 1 FROM pg_stat_progress_create_index WHERE relid = CAST(? AS oid)",
                leaf.oid)
            .isEmpty()) {
      return false;
    }
    if (valid.isPresent()) {
      session.execute("DROP INDEX CONCURRENTLY IF EXISTS " + leaf.schema + "." + name);
    }
    session.execute(
        "CREATE INDEX CONCURRENTLY IF NOT EXISTS "
            + name
            + " ON "
            + leaf.schema
            + "."
            + leaf.name
            + " ("
            + column
            + ", occurred_at, id, tenant)"
            + onlyWithValue(index));
    return true;
  }

  private static String onlyWithValue(EntryIndex index) {
    return " WHERE " + Columns.name(index.leading().get(0)) + " IS NOT NULL";
  }

  /**
   * Autovacuum gives way only to a lock that has waited for a second, so one that stops no writer
   * comes first.
   */
  private void briefly(Session session, String ddl) {
    session.execute("SET LOCAL lock_timeout = '3s'");
    session.execute("LOCK TABLE " + table + " IN SHARE UPDATE EXCLUSIVE MODE");
    session.execute("SET LOCAL lock_timeout = '200ms'; SET LOCAL statement_timeout = '800ms'");
    session.execute(ddl);
  }
}
