/** A JUnit extension, AssertJ assertions, and the suite that every store passes. */
@SuppressWarnings("module") // The starter is built later.
module dev.auditlog.test {
  requires transitive dev.auditlog;
  requires transitive dev.auditlog.jdbc;
  requires transitive org.assertj.core;
  requires transitive org.junit.jupiter.api;

  exports dev.auditlog.test;
  exports dev.auditlog.test.internal to
      dev.auditlog.spring;

  uses dev.auditlog.test.internal.HostLoggers;

  exports dev.auditlog.test.contract;

  // JUnit runs the suite's tests, and Jackson reads its samples.
  opens dev.auditlog.test.contract;
}
