package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.testbed.SchemaFile;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.PostgresServer;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Rows that a Citus worker has prepared and not yet committed, on plain PostgreSQL. The prepared
 * transaction is real. Two tables and a function stand in for Citus's, with this server as the
 * worker.
 */
class LateRowsTest extends UnderFaults {
  private ScratchDatabase database;
  private AuditLogger audit;
  private AuditEntry entry;

  @BeforeEach
  void logAnEntryAndPutItsRowBackIntoAPreparedTransaction() {
    PostgresServer server = own(PostgresServer.create());
    server.restartWith("max_prepared_transactions", "2");
    database = server.createDatabase();
    database.run(
        SchemaFile.V1.forPostgres(),
        "CREATE TABLE pg_dist_partition AS SELECT to_regclass('audit_entry') AS logicalrelid",
        "CREATE TABLE pg_dist_transaction (gid text)",
        """
        CREATE FUNCTION run_command_on_workers(command text, OUT success boolean, OUT result text)
        LANGUAGE plpgsql AS 'BEGIN success = true; EXECUTE command INTO result; END'
        """);
    audit = own(Loggers.on(database.url()).sealEvery(Duration.ofHours(1)).build());
    entry = Calls.one(audit).log();
    database.run(
        "CREATE TABLE moved AS TABLE audit_entry",
        "DELETE FROM audit_entry",
        "BEGIN",
        "INSERT INTO audit_entry TABLE moved",
        "PREPARE TRANSACTION 'late'");
  }

  @Test
  void theyRaiseNoAlarmAndAreSealedOnceTheyShow() {
    database.run("INSERT INTO pg_dist_transaction VALUES ('late')");

    assertThatThrownBy(audit.ledger()::seal)
        .isInstanceOf(StoreUnavailableException.class)
        .hasMessageContaining("worker has not finished a commit");
    assertThat(audit.ledger().verify().problems()).isEmpty();

    database.run("COMMIT PREPARED 'late'");
    audit.ledger().seal();
    assertThat(audit.ledger().readAfter(-1, 10).entries())
        .map(SealedEntry::entry)
        .containsExactly(entry);
  }

  @Test
  void aRowThatNoCommitWillBringIsReportedMissing() {
    assertThat(audit.ledger().verify().problems())
        .map(Problem::kind)
        .containsExactly(Problem.Kind.MISSING);
  }
}
