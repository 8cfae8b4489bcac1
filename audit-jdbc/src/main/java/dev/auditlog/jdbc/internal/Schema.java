package dev.auditlog.jdbc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.jdbc.SchemaHandling;
import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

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
      List.of("V1__create_audit_tables.sql", "V2__add_shared_state.sql");

  private static final int ATTEMPTS = 6;

  private final Database database;
  private final int newest;
  private volatile boolean mayChange;
  private volatile boolean hasState;

  public Schema(Database database, SchemaHandling handling) {
    this.database = database;
    this.mayChange = handling == SchemaHandling.APPLY;
    // A dialect from elsewhere was written for the first file.
    this.newest = database.dialect() instanceof DatabaseBehaviour ? FILES.size() : 1;
  }

  /** Makes the tables if there are none, and changes none that exist: a reader must run no DDL. */
  public void open() {
    if (database.read(this::firstVersion) == 0) {
      Require.that(
          mayChange,
          "The table "
              + database.table("schema")
              + " shows no audit schema. Run the files in "
              + folder()
              + ", or use SchemaHandling.APPLY.");
      apply();
    }
    hasState = mayReadState();
  }

  /** Applies the files that are due, if it may, and notices those that others have applied. */
  public void upgrade() {
    if (!hasState && newest > 1) {
      try {
        if (mayChange) {
          apply();
        }
      } catch (AuditException e) {
        if (SqlErrors.isDenied(e)) {
          mayChange = false;
        } else if (!SqlErrors.isContention(e)) {
          throw e;
        }
      }
      hasState = mayReadState();
    }
  }

  /** Whether the table of shared state is there, and this user may read it. */
  public boolean hasState() {
    return hasState;
  }

  private boolean mayReadState() {
    try {
      return newest > 1
          && database.read(
              session ->
                  session.behaviour().hasTable(session, session.table("state"))
                      && session
                          .value(
                              long.class,
                              "SELECT COUNT(*) FROM "
                                  + session.table("state")
                                  + " WHERE content IS NULL")
                          .isPresent());
    } catch (AuditException e) {
      if (SqlErrors.isDenied(e)) {
        return false;
      }
      throw e;
    }
  }

  private void apply() {
    for (int attempt = 1; ; attempt++) {
      try {
        database.behaviour().changeSchema(database, this::runFiles);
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

  private void runFiles(Session session) {
    for (String file : FILES.subList(Math.min(version(session), newest), newest)) {
      statements(file).forEach(session::execute);
    }
  }

  private int version(Session session) {
    int first = firstVersion(session);
    String later = session.table("migration");
    return first == 0 || !session.behaviour().hasTable(session, later)
        ? first
        : session.value(int.class, "SELECT COALESCE(MAX(version), 1) FROM " + later).orElseThrow();
  }

  private int firstVersion(Session session) {
    String table = session.table("schema");
    if (!session.behaviour().hasTable(session, table)) {
      return 0;
    }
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

  private List<String> statements(String file) {
    String path = folder() + file;
    try (InputStream in = database.dialect().getClass().getResourceAsStream("/" + path)) {
      if (in == null) {
        throw new InvalidArgumentException(
            "The schema file " + path + " is not on the class path.");
      }
      String script =
          new String(in.readAllBytes(), UTF_8)
              .replaceAll("(?m)^--.*$", "")
              .replaceAll("\\b" + DEFAULT_PREFIX, database.table(""));
      return Pattern.compile("(?m);\\s*$")
          .splitAsStream(script)
          .map(String::strip)
          .filter(statement -> !statement.isEmpty())
          .toList();
    } catch (IOException e) {
      throw new AuditException("The schema file " + path + " cannot be read. Check the jar.", e);
    }
  }

  private String folder() {
    return "db/audit-log/" + database.dialect().name() + "/";
  }
}
