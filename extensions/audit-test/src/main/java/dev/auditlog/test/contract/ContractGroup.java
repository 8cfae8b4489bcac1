package dev.auditlog.test.contract;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.test.TestClock;
import dev.auditlog.write.EntryBuilder;
import java.time.Instant;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * Tests that share a database and a logger, since making a schema is slow on a server. Each has a
 * tenant of its own, so the others' entries are there to be wrongly found.
 */
@TestInstance(Lifecycle.PER_CLASS)
@Execution(ExecutionMode.SAME_THREAD)
@Timeout(120)
abstract class ContractGroup {
  final TestClock clock = TestClock.at(Instant.parse("2026-02-20T14:30:00Z"));

  private final AuditStoreContract contract;
  private @Nullable DataSource database;
  private @Nullable AuditLogger audit;
  private int tests;
  private boolean laterFields;

  ContractGroup(AuditStoreContract contract) {
    this.contract = contract;
  }

  @BeforeAll
  void open() throws Exception {
    database = contract.createDatabase();
    audit = settings(builder()).build();
  }

  @AfterEach
  void ledgerVerifies() {
    tests++;
    var verification = audit().ledger().verify();
    assertThat(verification.intact())
        .as("intact, with the problems %s", verification.problems())
        .isTrue();
  }

  @AfterAll
  void close() throws Exception {
    try {
      if (audit != null) {
        audit.close();
      }
    } finally {
      if (database != null) {
        contract.dropDatabase(database);
      }
    }
  }

  AuditLogger.Builder settings(AuditLogger.Builder builder) {
    return builder;
  }

  AuditLogger.Builder builder() {
    AuditStore store = contract.openStore(database());
    laterFields = store.columns().contains(Column.RELATED);
    return AuditLogger.builder(store).clock(clock);
  }

  /** Whether the store has the columns that came after 0.1.0, which it need not. */
  boolean hasLaterFields() {
    return laterFields;
  }

  DataSource database() {
    return requireNonNull(database);
  }

  AuditLogger audit() {
    return requireNonNull(audit);
  }

  String tenant() {
    return "org_" + tests;
  }

  EntryBuilder event(String action) {
    return audit().event(action).tenant(tenant());
  }

  AuditQuery query() {
    return audit().query().tenant(tenant());
  }

  /** Logs the entry, and checks that it comes back the same. */
  AuditEntry roundTrip(EntryBuilder event) {
    AuditEntry logged = event.log();
    assertThat(audit().query().find(logged.id())).contains(logged);
    return logged;
  }
}
