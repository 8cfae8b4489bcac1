/** An audit log that lives in a Java application: model, logger, queries, retention and ledger. */
@SuppressWarnings("module") // The store is built after this module.
module dev.auditlog {
  requires transitive java.sql;
  requires transitive org.jspecify;
  requires com.fasterxml.jackson.databind;
  requires org.slf4j;

  exports dev.auditlog;
  exports dev.auditlog.annotation;
  exports dev.auditlog.entry;
  exports dev.auditlog.error;
  exports dev.auditlog.ledger;
  exports dev.auditlog.privacy;
  exports dev.auditlog.query;
  exports dev.auditlog.retention;
  exports dev.auditlog.spi;
  exports dev.auditlog.transfer;
  exports dev.auditlog.write;
  exports dev.auditlog.error.internal to
      dev.auditlog.jdbc;
  exports dev.auditlog.internal.support to
      dev.auditlog.jdbc;
  exports dev.auditlog.entry.internal to
      dev.auditlog.test;
  exports dev.auditlog.internal.row to
      dev.auditlog.test;
  exports dev.auditlog.internal.scan to
      dev.auditlog.test;
  exports dev.auditlog.internal.search to
      dev.auditlog.test;
  exports dev.auditlog.query.internal to
      dev.auditlog.test;
}
