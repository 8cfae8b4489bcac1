/** The audit log's store for SQL databases. */
@SuppressWarnings("module") // The test kit is built after this module.
module dev.auditlog.jdbc {
  requires transitive dev.auditlog;
  requires transitive java.sql;
  requires com.zaxxer.hikari;
  requires io.leangen.geantyref; // Jdbi needs it, and as an automatic module cannot say so.
  requires org.jdbi.v3.core;
  requires org.slf4j;

  exports dev.auditlog.jdbc;
  exports dev.auditlog.jdbc.internal.h2 to
      dev.auditlog.test;

  uses dev.auditlog.jdbc.Dialect;

  provides dev.auditlog.jdbc.Dialect with
      dev.auditlog.jdbc.internal.h2.H2Dialect,
      dev.auditlog.jdbc.internal.mariadb.MariaDbDialect,
      dev.auditlog.jdbc.internal.mysql.MySqlDialect,
      dev.auditlog.jdbc.internal.postgres.PostgresDialect,
      dev.auditlog.jdbc.internal.sqlite.SqliteDialect;
}
