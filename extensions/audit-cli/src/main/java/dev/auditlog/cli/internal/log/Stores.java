package dev.auditlog.cli.internal.log;

import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.jdbc.SchemaHandling;
import dev.auditlog.spi.AuditStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * Opens stores on one log, one after another: each logger closes the one that it gets.
 *
 * @param place where the log is, for a person, with no password
 */
record Stores(Supplier<AuditStore> opener, String place, Runnable closer) {
  static Stores open(DatabaseOptions options, Access access, Invocation call) {
    Path directory = options.embedded;
    if (directory != null) {
      Refusal.unless(options.url == null, "Give --url or --embedded, not both.");
      Refusal.unless(
          options.schema == null && options.tablePrefix.equals("audit_"),
          "An embedded log has no other schema or table prefix.");
      Refusal.unless(
          access == Access.CREATE || Files.isRegularFile(directory.resolve("audit.mv.db")),
          "There is no embedded log in " + directory + ". Check the path.");
      return new Stores(() -> JdbcAuditStore.embedded(directory), directory.toString(), () -> {});
    }
    String url =
        options.url != null
            ? options.url
            : call.variable("AUDIT_URL")
                .orElseThrow(
                    () -> new Refusal("Name the database with --url JDBC_URL, or set AUDIT_URL."));
    Refusal.unless(options.timeoutSeconds > 0, "--timeout must be 1 or more.");
    HikariDataSource pool = Pools.connect(url.strip(), options, access, call);
    return new Stores(() -> onPool(pool, options, access), withoutCredentials(url), pool::close);
  }

  /** They follow a question mark or a semicolon, or with some drivers precede an at sign. */
  private static String withoutCredentials(String url) {
    return url.split("[?;]", 2)[0].replaceFirst("^(jdbc:[^:]*:).*@", "$1");
  }

  /** An existing log's tables and partitions are the application's business. */
  private static AuditStore onPool(HikariDataSource pool, DatabaseOptions options, Access access) {
    JdbcAuditStore.Builder store =
        JdbcAuditStore.builder(pool)
            .tablePrefix(options.tablePrefix)
            .timeout(Duration.ofSeconds(options.timeoutSeconds));
    if (options.schema != null) {
      store.schemaName(options.schema);
    }
    try {
      return store.schemaHandling(SchemaHandling.VALIDATE).build();
    } catch (InvalidArgumentException e) {
      if (!String.valueOf(e.getMessage()).contains("shows no audit schema")) {
        throw e;
      }
      if (access != Access.CREATE) {
        throw new Refusal(
            "There is no audit log there: this user sees no table "
                + options.tablePrefix
                + "schema. Check the URL, --schema, --table-prefix and the user's rights. Only \"import --create\" makes a log.",
            e);
      }
      store.schemaHandling(SchemaHandling.APPLY).build().close();
      return store.schemaHandling(SchemaHandling.VALIDATE).build();
    }
  }
}
