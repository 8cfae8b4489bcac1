package dev.auditlog.jdbc.internal.postgres;

import static java.util.Objects.requireNonNull;

import dev.auditlog.jdbc.internal.Session;
import java.util.Optional;

/**
 * Finds the publications that our DDL would harm. Logical replication sends no DDL, and a
 * subscriber that gets a row for a table it lacks stops, for the host's tables too.
 */
final class Publications {
  private static final String OF_ENTRIES =
      """
      SELECT t.pubname FROM pg_publication_tables t, pg_partition_tree(to_regclass(?)) p
        JOIN pg_class c ON c.oid = p.relid JOIN pg_namespace n ON n.oid = c.relnamespace
      WHERE t.schemaname = n.nspname AND t.tablename = c.relname LIMIT 1
      """;

  private static final String OF_SCHEMA =
      """
      SELECT pubname FROM pg_publication p JOIN pg_publication_namespace s ON s.pnpubid = p.oid
        JOIN pg_namespace n ON n.oid = s.pnnspid WHERE n.nspname = CAST(? AS name)
      """;

  private Publications() {}

  /** One that has the entry table or a partition of it, or would have a new partition. */
  static Optional<String> ofPartitions(Session session) {
    return ofNewTables(session)
        .or(() -> session.value(String.class, OF_ENTRIES, session.table("entry")));
  }

  static Optional<String> ofNewTables(Session session) {
    return session
        .value(String.class, "SELECT pubname FROM pg_publication WHERE puballtables")
        .or(
            () ->
                // Schemas can be published from PostgreSQL 15.
                PostgresDialect.hasCatalog(session, "pg_publication_namespace")
                    ? session.value(
                        String.class, OF_SCHEMA, requireNonNull(session.names().schema()))
                    : Optional.empty());
  }
}
