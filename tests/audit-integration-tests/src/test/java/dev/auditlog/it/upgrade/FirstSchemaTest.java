package dev.auditlog.it.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.jdbc.SchemaHandling;
import dev.auditlog.testbed.SchemaFile;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A log that has only the first schema file works, refuses what needs the second by its name, and
 * notices when that is applied.
 */
@Tag("faults")
class FirstSchemaTest extends OnEachDatabase {
  @BeforeEach
  void makeTheFirstSchema() {
    database.run(SchemaFile.V1.statements(engine));
  }

  @Test
  void underValidateAllOfTheFirstReleaseWorks() {
    AuditLogger audit = validating();
    AtomicBoolean worked = new AtomicBoolean();
    List<ThrowingCallable> needMore =
        List.of(
            () -> audit.event("a").impersonator("x").log(),
            () -> audit.event("a").related("order", "1").logAsync(),
            () -> audit.event("a").changeset("tx").run(() -> worked.set(true)),
            () -> audit.query().involving("order", "1"),
            () -> audit.query().matching("changeset:tx"),
            () -> audit.admin().rebuild(),
            () -> audit.admin().moveFollower("siem", -1),
            () ->
                open(
                    JdbcAuditStore.builder(database.pool(1, true))
                        .schemaHandling(SchemaHandling.VALIDATE)
                        .build(),
                    builder -> builder.follow("siem", entries -> {})));
    needMore.forEach(
        call ->
            assertThatThrownBy(call)
                .isInstanceOf(InvalidArgumentException.class)
                .hasMessageContaining("V2__add_fields_and_totals.sql"));
    assertThat(worked).isFalse();

    try (AuditContext.Scope scope =
        AuditContext.empty()
            .withActorFrom(() -> AuditContext.Actor.of("ada", null).impersonatedBy("root"))
            .open()) {
      assertThat(audit.event("a").ip("::1").log().impersonator()).isNull();
    }
    assertThat(audit.query().matching("ip:::1").statistics().total()).isOne();
    assertIntact(audit);
    assertThat(audit.health().problems()).isEmpty();
  }

  @Test
  void aRunningReaderSeesTheNewFieldsOnceAnotherNodeHasUpgraded() {
    AuditLogger reader =
        open(
            JdbcAuditStore.builder(database.pool(1, true))
                .schemaHandling(SchemaHandling.VALIDATE)
                .build(),
            AuditLogger.Builder::readOnly);
    AuditEntry old = validating().event("old").resource("order", "1").log();
    AuditEntry line = open().event("line").related("order", "1").changeset("tx").log();

    assertThat(reader.query().oldestFirst().list()).containsExactly(old, line);

    assertThat(reader.query().involving("order", "1").count()).isEqualTo(2);
    assertIntact(reader);
  }

  @Test
  void theSecondFileRunsAsItIs() {
    database.run(SchemaFile.V2.statements(engine));
    AuditLogger audit = validating();
    AuditEntry line = audit.event("line").related("order", "1").log();
    audit.admin().rebuild();

    assertThat(audit.query().involving("order", "1").list()).containsExactly(line);
  }

  private AuditLogger validating() {
    return open(
        JdbcAuditStore.builder(database.pool(2, true))
            .schemaHandling(SchemaHandling.VALIDATE)
            .build(),
        builder -> builder);
  }
}
