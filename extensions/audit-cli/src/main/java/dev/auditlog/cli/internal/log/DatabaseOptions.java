package dev.auditlog.cli.internal.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the log is. */
final class DatabaseOptions {
  @Option(
      names = "--url",
      paramLabel = "JDBC_URL",
      description = "Such as jdbc:postgresql://host/shop. Or set AUDIT_URL.")
  @Nullable String url;

  @Option(
      names = "--embedded",
      paramLabel = "DIRECTORY",
      description = "An embedded log, in place of a URL. Its application must be stopped.")
  @Nullable Path embedded;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "The database user. Or set AUDIT_USER.")
  @Nullable String user;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "Holds the user's password. Or set AUDIT_PASSWORD.")
  @Nullable Path passwordFile;

  @Option(
      names = "--schema",
      paramLabel = "NAME",
      description = "The schema of the tables, if it is not the connection's.")
  @Nullable String schema;

  @Option(names = "--table-prefix", paramLabel = "PREFIX", description = "Default: audit_")
  String tablePrefix = "audit_";

  @Option(
      names = "--driver",
      paramLabel = "JAR",
      description = "Adds a JDBC driver, such as MySQL's, or a dialect. Repeatable.")
  List<Path> drivers = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "For each statement. Default: 30")
  int timeoutSeconds = 30;
}
