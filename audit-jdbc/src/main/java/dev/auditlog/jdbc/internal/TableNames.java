package dev.auditlog.jdbc.internal;

import dev.auditlog.error.InvalidArgumentException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one log's tables are called. The schema is settled once and is part of each name, since the
 * host's connections may each have another search path or default database. Immutable.
 *
 * @param schema as the catalog spells it, or null where names are left to the connection
 * @param qualifier what precedes a table's name in SQL
 */
public record TableNames(@Nullable String schema, String qualifier, String prefix) {
  static TableNames unqualified(String prefix) {
    return new TableNames(null, "", prefix);
  }

  /** The names in the given schema, or else in the one that this session would use. */
  static TableNames resolve(Session session, @Nullable String named) {
    DatabaseBehaviour behaviour = session.behaviour();
    String prefix = session.names().prefix();
    String schema =
        named == null
            ? behaviour.defaultSchema(session).orElse(null)
            : spelling(named, behaviour.schemas(session));
    return schema == null
        ? unqualified(prefix)
        : new TableNames(schema, behaviour.quoted(schema) + ".", prefix);
  }

  /** For a database that must have a schema, and has none to offer. */
  public static InvalidArgumentException noDefaultSchema() {
    return new InvalidArgumentException(
        "The connection has no current schema or database. Give it one that exists, or name one"
            + " with JdbcAuditStore.Builder.schemaName.");
  }

  /** The name for a statement. */
  public String qualified(String table) {
    return qualifier + bare(table);
  }

  /** The name in the catalog. */
  public String bare(String table) {
    return prefix + table;
  }

  private static String spelling(String named, List<String> schemas) {
    List<String> alike = schemas.stream().filter(named::equalsIgnoreCase).toList();
    if (alike.contains(named)) {
      return named;
    }
    if (alike.size() == 1) {
      return alike.get(0);
    }
    throw new InvalidArgumentException(
        "schema must name a schema that this user can see, and there is no \""
            + named
            + "\". Create it first.");
  }
}
