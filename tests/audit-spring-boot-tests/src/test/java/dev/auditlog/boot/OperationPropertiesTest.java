package dev.auditlog.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.util.Base64;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The properties for deploys, restores and tools. */
class OperationPropertiesTest {
  private static final String KEY = Base64.getEncoder().encodeToString(new byte[32]);

  private final ScratchDatabase database = Engine.H2.create();

  @AfterEach
  void dropDatabase() {
    database.close();
  }

  @Test
  void aReadOnlyLoggerWithAPreviousKeyReadsEncryptedFieldsAndWritesNothing() {
    with(
        audit -> audit.event("a").ip("::1").log(),
        "audit.encryption.fields=ip",
        "audit.encryption.key=" + KEY);

    with(
        audit -> {
          assertThat(audit.query().first().orElseThrow().ip()).isEqualTo("::1");
          assertThatThrownBy(() -> audit.event("b").log()).hasMessageContaining("readOnly");
        },
        "audit.read-only=true",
        "audit.encryption.previous[0].key=" + KEY);
  }

  @Test
  void theBackgroundPurgeCanBeOff() {
    with(
        audit ->
            assertThat(audit.health().notices())
                .anyMatch(notice -> notice.contains("background purge is off")),
        "audit.retention.keep=7d",
        "audit.retention.background-purge=false");
  }

  @Test
  void optionalIndexesAreAdded() {
    with(
        audit ->
            assertThat(
                    database.select("SELECT index_name FROM information_schema.indexes").toString())
                .contains("BY_REQUEST_ID", "BY_IP")
                .doesNotContain("BY_SUBJECT"),
        "audit.store.indexes=request-id,ip");
  }

  private void with(Consumer<AuditLogger> check, String... properties) {
    Host.bare(database)
        .withPropertyValues(properties)
        .run(context -> check.accept(context.getBean(AuditLogger.class)));
  }
}
