package dev.auditlog.jdbc.internal;

import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The pool for queries. It is first used by the first query, so it may be down at the start. Its
 * tables are in the primary's schema, unless it has none there: a MariaDB replica may rename its
 * database. Thread-safe.
 */
public final class Replica implements Supplier<Database> {
  private final Database primary;
  private final DataSource pool;
  private volatile @Nullable Database found;

  public Replica(Database primary, DataSource pool) {
    this.primary = primary;
    this.pool = pool;
  }

  @Override
  public Database get() {
    Database known = found;
    if (known != null) {
      return known;
    }
    Database alike = primary.with(pool, primary.names());
    if (hasEntries(alike)) {
      found = alike;
      return alike;
    }
    Database own = primary.with(pool, alike.read(session -> TableNames.resolve(session, null)));
    if (hasEntries(own)) {
      found = own;
    }
    return own;
  }

  private static boolean hasEntries(Database database) {
    return database.read(session -> !session.behaviour().columns(session, "entry").isEmpty());
  }
}
