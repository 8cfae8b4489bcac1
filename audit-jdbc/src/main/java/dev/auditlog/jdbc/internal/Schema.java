package dev.auditlog.jdbc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/** Applies the numbered schema files, or checks that somebody else has. */
public final class Schema {
  /** The prefix that the files are written with. */
  public static final String DEFAULT_PREFIX = "audit_";

  /** The file at index n takes the schema from version n to n + 1, and ends by recording that. */
  private static final List<String> FILES = List.of("V1__create_audit_tables.sql");

  private static final int ATTEMPTS = 6;

  private final Database database;

  public Schema(Database database) {
    this.database = database;
  }

  public void validate() {
    int version = database.read(this::version);
    Require.that(
        version == FILES.size(),
        "The table "
            + database.table("schema")
            + " shows "
            + (version == 0 ? "no audit schema" : "schema version " + version)
            + ", and this library needs version "
            + FILES.size()
            + ". Run the files in "
            + folder()
            + ", or use SchemaHandling.APPLY.");
  }

  public void apply() {
    for (int attempt = 1; ; attempt++) {
      try {
        if (database.read(this::version) < FILES.size()) {
          database.behaviour().changeSchema(database, this::upgrade);
        }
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

  private void upgrade(Session session) {
    for (String file : FILES.subList(version(session), FILES.size())) {
      statements(file).forEach(session::execute);
    }
  }

  private int version(Session session) {
    String table = session.table("schema");
    if (!session.behaviour().hasTable(session, table)) {
      return 0;
    }
    int version = session.value(int.class, "SELECT version FROM " + table).orElse(0);
    Require.that(
        version >= 0 && version <= FILES.size(),
        "The table "
            + table
            + " shows schema version "
            + version
            + ", and this library knows none newer than "
            + FILES.size()
            + ". Upgrade the library.");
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
