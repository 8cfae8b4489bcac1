package dev.auditlog.it.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.RelatedResource;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.Format;
import dev.auditlog.transfer.Mapping;
import dev.auditlog.write.EntryBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The impersonator, related resources and changeset, on their way into an entry and through files.
 */
class LaterFieldsTest {
  private final AuditLogger audit = open();

  @TempDir Path directory;

  @AfterEach
  void close() {
    audit.close();
  }

  @Test
  void theBuilderHasTheLastWordOnTheImpersonator() {
    AuditContext switched =
        AuditContext.empty()
            .withActorFrom(() -> AuditContext.Actor.of("ada", "Ada").impersonatedBy("from source"));
    assertThat(switched.impersonator()).isEqualTo("from source");
    assertThat(switched.withImpersonator("from context").impersonator()).isEqualTo("from context");
    try (AuditContext.Scope scope = switched.open()) {
      assertThat(audit.event("a").build().impersonator()).isEqualTo("from source");
      try (AuditContext.Scope inner =
          switched.withImpersonator("from context").withIp("::1").open()) {
        assertThat(audit.event("a").build().impersonator()).isEqualTo("from context");
        assertThat(audit.event("a").impersonator(null).build().impersonator()).isNull();
      }
    }
  }

  @Test
  void relatedResourcesAreCutLikeOtherFields() {
    EntryBuilder event = audit.event("a").related(null, "1").related("t", "").related("t", "0");
    for (int i = 0; i < 32; i++) {
      event = event.related("t", String.valueOf(i));
    }
    assertThat(event.build().truncated()).isEmpty();

    AuditEntry over = event.related("t", "32").changeset("c".repeat(201)).build();
    assertThat(over.related()).extracting(RelatedResource::id).hasSize(32).endsWith("31");
    assertThat(over.truncated()).containsExactly("related", "changeset");
    AuditEntry overlong = audit.event("a").related("t\0", "i".repeat(401)).log();
    assertThat(audit.query().involving("t\0", "i".repeat(401)).list()).containsExactly(overlong);
  }

  @ParameterizedTest
  @EnumSource(names = {"CSV", "JSON_LINES"})
  void anExportCarriesThemToAnotherLog(Format format) throws IOException {
    AuditEntry entry =
        audit
            .event("a")
            .impersonator("=root")
            .changeset("tx,1")
            .related("order", "\"7\"")
            .related("shop", "é")
            .log();
    Path file = Files.writeString(directory.resolve("export"), export(format));

    try (AuditLogger other = open()) {
      other.transfer().importFrom(file);
      assertThat(other.query().involving("shop", "é").list()).containsExactly(entry);
    }
  }

  @Test
  void ocsfListsRelatedResourcesAfterTheEntrysOwn() throws IOException {
    audit
        .event("a")
        .resource("line", "1")
        .impersonator("root")
        .changeset("tx")
        .related("order", "7")
        .log();

    assertThat(export(Format.OCSF))
        .contains(
            "\"resources\":[{\"type\":\"line\",\"uid\":\"1\"},{\"type\":\"order\",\"uid\":\"7\",\"labels\":[\"related\"]}]",
            "\"unmapped\":{\"impersonator\":\"root\",\"changeset\":\"tx\"}");
  }

  @Test
  void anotherSystemsColumnsOfThoseNamesStayDetailsUnlessMapped() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("log.csv"),
            "occurredAt,action,related,impersonator\n2026-01-01T00:00:00Z,a,see 12,root\n");
    audit.transfer().importFrom(file);
    assertThat(audit.query().first().orElseThrow().details())
        .isEqualTo(Map.of("related", "see 12", "impersonator", "root"));

    try (AuditLogger other = open()) {
      assertThatThrownBy(
              () ->
                  other
                      .transfer()
                      .importFrom(file, Mapping.defaults().map(Field.RELATED, "related")))
          .hasMessageContaining("(related)");
      other.transfer().importFrom(file, Mapping.defaults().map(Field.IMPERSONATOR, "impersonator"));
      assertThat(other.query().impersonator("root").count()).isOne();
    }
  }

  private String export(Format format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    audit.transfer().export(audit.query(), format, out);
    return out.toString(UTF_8);
  }

  private static AuditLogger open() {
    return AuditLogger.builder(JdbcAuditStore.inMemory()).build();
  }
}
