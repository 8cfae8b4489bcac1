package dev.auditlog.cli.internal.schema;

import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.log.DriverJars;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.jdbc.JdbcAuditStore;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the schema files. */
@Command(
    name = "schema",
    header = "Prints the SQL that makes the tables.",
    description =
        """
          audit-cli schema postgresql | psql --single-transaction shop
          audit-cli schema mariadb --from-version 2 > upgrade.sql

        It connects to nothing. Use it where the application's user may run no DDL.
        """)
public final class PrintSchema implements Action {
  @Parameters(
      paramLabel = "DATABASE",
      arity = "0..1",
      description = "postgresql, mariadb, mysql, sqlite or h2.")
  @Nullable String database;

  @Option(
      names = "--url",
      paramLabel = "JDBC_URL",
      description = "Tells the kind of database instead. Or set AUDIT_URL.")
  @Nullable String url;

  @Option(names = "--table-prefix", paramLabel = "PREFIX", description = "Default: audit_")
  String tablePrefix = "audit_";

  @Option(
      names = "--from-version",
      paramLabel = "NUMBER",
      description = "Leaves out the earlier files. 2 upgrades a log of 0.1.0.")
  int from = 1;

  @Option(
      names = "--driver",
      paramLabel = "JAR",
      description = "Adds a dialect for another database. Repeatable.")
  List<Path> drivers = new ArrayList<>();

  @Override
  public int run(Invocation call) {
    DriverJars.add(drivers);
    List<Map.Entry<String, String>> files =
        List.copyOf(JdbcAuditStore.schemaFiles(dialect(call), tablePrefix).entrySet());
    Refusal.unless(
        from >= 1 && from <= files.size(),
        "--from-version must be from 1 to " + files.size() + ".");
    for (Map.Entry<String, String> file : files.subList(from - 1, files.size())) {
      call.document(
          "-- " + file.getKey() + "\n" + file.getValue() + "\n",
          Json.object("file", file.getKey(), "sql", file.getValue()));
    }
    return OK;
  }

  private String dialect(Invocation call) {
    String given =
        database != null
            ? database
            : url != null
                ? url
                : call.variable("AUDIT_URL")
                    .orElseThrow(
                        () ->
                            new Refusal(
                                "Name the database: postgresql, mariadb, mysql, sqlite or h2."));
    return given.toLowerCase(Locale.ROOT).replaceFirst("(?s)^jdbc:([^:]*).*", "$1");
  }
}
