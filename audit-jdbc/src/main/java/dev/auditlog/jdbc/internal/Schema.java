package dev.auditlog.jdbc.internal;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.jdbc.Dialect;
import dev.auditlog.jdbc.SchemaHandling;
import java.sql.SQLException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Applies the numbered schema files, or checks that somebody else has. Thread-safe.
 *
 * <p>Only the first file is needed. The later ones add to it, and record themselves in a table that
 * 0.1.0 does not read, so that old and new nodes run side by side.
 */
public final class Schema {
  /** The prefix that the files are written with. */
  public static final String DEFAULT_PREFIX = "audit_";

  /** The file at index n takes the schema from version n to n + 1, and ends by recording that. */
  private static final List<String> FILES =
      List.of("V1__create_audit_tables.sql", "V2__add_fields_and_totals.sql");

  private static final Map<String, List<String>> RIGHTS_FROM =
      Map.of(
          "migration",
          List.of("schema"),
          "state",
          List.of("receipt", "head"),
          "total",
          List.of("receipt", "head"),
          "related",
          List.of("receipt", "entry"));

  private static final int ATTEMPTS = 6;

  private static final Logger LOG = LoggerFactory.getLogger(Schema.class);

  private final Database database;
  private final SchemaFiles files;
  private final boolean evenIfPublished;
  private final int newest;
  private final AtomicBoolean warned = new AtomicBoolean();
  private volatile boolean mayChange;
  private volatile boolean recorded;

  public Schema(Database database, SchemaHandling handling, boolean evenIfPublished) {
    this.database = database;
    this.files = new SchemaFiles(database.dialect(), database.names());
    this.mayChange = handling == SchemaHandling.APPLY;
    this.evenIfPublished = evenIfPublished;
    this.newest = newestFor(database.dialect());
  }

  /** The files of the dialect with this name, in order. */
  public static Map<String, String> texts(String dialectName, String prefix) {
    Dialect dialect = Dialects.named(dialectName);
    SchemaFiles files = new SchemaFiles(dialect, TableNames.unqualified(prefix));
    Map<String, String> texts = new LinkedHashMap<>();
    FILES.subList(0, newestFor(dialect)).forEach(file -> texts.put(file, files.text(file)));
    return Collections.unmodifiableMap(texts);
  }

  /** A dialect from elsewhere was written for the first file. */
  private static int newestFor(Dialect dialect) {
    return dialect instanceof DatabaseBehaviour ? FILES.size() : 1;
  }

  /** Makes the tables if there are none, and changes none that exist: a reader must run no DDL. */
  public void open() {
    database
        .read(TableShapes.FIRST_FILE::stranger)
        .ifPresent(
            stranger -> {
              throw new InvalidArgumentException(stranger);
            });
    if (database.read(this::firstVersion) == 0) {
      Require.that(
          mayChange,
          "The table "
              + database.names().qualified("schema")
              + " shows no audit schema. Run the files in "
              + files.folder()
              + ", or use SchemaHandling.APPLY.");
      apply();
    }
    database.schema().look();
  }

  /** Applies the files that are due, if it may, and notices what others have applied. */
  public void upgrade() {

    boolean due = newest > 1 && !(recorded && database.schema().parts().hasLaterColumns());

    try {
      if (due && mayChange && !database.behaviour().ddl(database).mustWait()) {
        apply();
      }
      if (newest > 1 && mayChange && database.read(database.behaviour()::hasUnguardedTables)) {
        database.behaviour().changeSchema(database, database.behaviour()::guardTables);
      }
    } catch (AuditException e) {
      if (SqlErrors.isDenied(e)) {
        mayChange = false;
      } else if (!SqlErrors.isContention(e) && !SqlErrors.isReadOnly(e)) {
        warnOnce("It failed, and is tried again in each round. " + e.getMessage());
      }
    }
    database.schema().look();
  }

  private void apply() {
    for (int attempt = 1; ; attempt++) {
      try {
        AtomicBoolean whole = new AtomicBoolean();
        database.behaviour().changeSchema(database, session -> whole.set(runFiles(session)));
        recorded = whole.get();
        return;
      } catch (AuditException e) {
        // Where DDL takes no common lock, as on Galera, a node that starts with us can abort ours.
        if (attempt == ATTEMPTS || !mayBeRace(e)) {
          throw e;
        }
        LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(20_000_000L << attempt));
      }
    }
  }

  private static boolean mayBeRace(AuditException fault) {
    return fault.getCause() instanceof SQLException cause
        && String.valueOf(cause.getSQLState()).matches("(23|40|42|90)...|HY000")
        && !SqlErrors.isDenied(fault)
        && !SqlErrors.isTimeout(fault);
  }

  /** Whether the schema is then of the newest version. */
  private boolean runFiles(Session session) {
    Optional<String> publication =
        evenIfPublished ? Optional.empty() : session.behaviour().publicationOfNewTables(session);
    if (firstVersion(session) == 0) {
      files.statements(FILES.get(0)).forEach(session::execute);
      publication.ifPresent(
          name ->
              LOG.warn(
                  "The new audit tables are in the publication {}. A subscriber stops until it has"
                      + " them too.",
                  name));
    }
    if (newest == 1) {
      return true;
    }
    Optional<String> stranger = TableShapes.LATER_FILES.stranger(session);
    stranger.ifPresent(this::warnOnce);
    return stranger.isEmpty() && runLaterFiles(session, publication);
  }

  private boolean runLaterFiles(Session session, Optional<String> publication) {
    int version = laterVersion(session);
    if (version >= newest) {
      return true;
    }
    if (publication.isPresent()) {
      warnOnce(
          "Its tables would be in the publication "
              + publication.get()
              + ", and stop a subscriber that lacks them. Run it on each subscriber and then here,"
              + " or use the store's ddlWhenPublished(true).");
      return false;
    }
    EntryDdl ddl = session.behaviour().ddl(database);
    String alter = "ALTER TABLE " + session.table("entry") + " ";
    boolean hasColumns = SchemaParts.hasLaterColumns(session);
    for (String statement : files.statements(FILES.get(newest - 1))) {
      if (!statement.replace('\n', ' ').startsWith(alter)) {
        session.execute(statement);
      } else if (!hasColumns) {
        if (!ddl.addsColumnsQuickly(session)) {
          warnOnce(
              "Its tables are there, but writers would wait while this database adds columns to so many entries. Until you run it at a quiet time, impersonator, related and changeset are refused.");
          return false;
        }
        ddl.addColumns(session, statement);
      }
    }
    // Whoever backs up or writes the old tables must be able to do so with the new ones.
    RIGHTS_FROM.forEach(
        (table, olds) -> olds.forEach(old -> session.behaviour().copyRights(session, old, table)));
    if (session.behaviour().hasUnguardedTables(session)) {
      session.behaviour().guardTables(session);
    }
    return true;
  }

  private void warnOnce(String reason) {
    if (!warned.getAndSet(true)) {
      LOG.warn(
          "The log works without {}{}, which is not applied. {}",
          files.folder(),
          FILES.get(newest - 1),
          reason);
    }
  }

  private static int laterVersion(Session session) {
    String sql = "SELECT COALESCE(MAX(version), 1) FROM " + session.table("migration");
    return has(session, "migration") ? Math.max(1, session.value(int.class, sql).orElseThrow()) : 1;
  }

  private int firstVersion(Session session) {
    if (!has(session, "schema")) {
      return 0;
    }
    String table = session.table("schema");
    int version = session.value(int.class, "SELECT version FROM " + table).orElse(0);
    Require.that(
        version >= 0 && version <= 1,
        "The table "
            + table
            + " shows schema version "
            + version
            + ", which this library does not know. Upgrade the library.");
    return version;
  }

  private static boolean has(Session session, String table) {
    return !session.behaviour().columns(session, table).isEmpty();
  }
}
