package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.DatabaseServer;
import dev.auditlog.testbed.process.Patience;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** The database's processes are killed under load, and started again. */
@ParameterizedClass
@Engines(except = {Engine.H2, Engine.SQLITE})
class OutageTest extends UnderFaults {
  private static DatabaseServer server;

  @Parameter Engine engine;

  @BeforeParameterizedClassInvocation
  static void startServer(Engine engine) {
    server = DatabaseServer.of(engine);
  }

  @AfterParameterizedClassInvocation
  static void stopServer() {
    server.close();
  }

  @Test
  void withAJournalNoCallerFails() {
    AuditLogger audit = own(usual().journal(journal()).build());
    Load load = new Load(audit, 8);
    try (load) {
      load.awaitMore(300);
      server.kill();
      try {
        load.awaitMore(600);
        assertThat(audit.health().storeReachable()).isFalse();
        assertThat(audit.health().journalBacklog()).isPositive();
      } finally {
        server.start();
      }
      awaitRecovery(audit);
      load.awaitMore(300);
    }

    assertThat(load.failures).isEmpty();
    assertThat(audit.health().failures()).isZero();
    assertThat(Calls.assertKept(audit, load.acknowledged)).isEqualTo(load.acknowledged.size());
    Form.figure(
        "%s killed, with a journal: longest call %d ms", engine, load.longestCall().toMillis());
  }

  @Test
  void withoutOneCallersGetAnErrorInTimeAndLoggingResumes() {
    AuditLogger audit = own(usual().build());
    Load load = new Load(audit, 8);
    try (load) {
      load.awaitMore(300);
      server.kill();
      try {
        Patience.until("callers have failed", () -> load.failures.size() >= 8);
        assertThat(audit.health().storeReachable()).isFalse();
        assertThat(audit.health().failures()).isPositive();
      } finally {
        server.start();
      }
      load.awaitMore(300);
      awaitRecovery(audit);
    }

    assertThat(load.failures).hasOnlyElementsOfType(StoreUnavailableException.class);
    assertThat(load.longestCall()).isLessThan(Loggers.USUAL_TIMEOUT.plus(SLACK));
    Calls.assertKept(audit, load.acknowledged);
    Form.figure("%s killed, no journal: longest call %d ms", engine, load.longestCall().toMillis());
  }

  @Test
  void entriesOfPeopleFirstSeenInAnOutageAreReadableAfterARestart() {
    ScratchDatabase database = server.createDatabase();
    ChildJvm child = own(Child.WRITE_IMPATIENTLY.start(directory, database.url(), journal()));
    child.await("acknowledged", 100);
    server.kill();
    try {
      child.await("acknowledged", child.said("acknowledged").size() + 2000);
      child.kill();
    } finally {
      server.start();
    }
    long keys = database.count("audit_key");

    AuditLogger audit = own(Loggers.on(database.url()).journal(journal()).build());
    Patience.until("the journal is replayed", () -> audit.health().journalBacklog() == 0);

    assertThat(child.said("failed")).isEmpty();
    assertThat(database.count("audit_key")).isGreaterThan(keys + 50);
    Calls.assertKept(audit, Child.acknowledgedBy(child));
  }

  private static AuditLogger.Builder usual() {
    return Loggers.on(server.createDatabase().url()).writeTimeout(Loggers.USUAL_TIMEOUT);
  }
}
