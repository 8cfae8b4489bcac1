package dev.auditlog.it.transfer;

import static dev.auditlog.transfer.Field.ACTION;
import static dev.auditlog.transfer.Field.ACTOR_ID;
import static dev.auditlog.transfer.Field.ACTOR_NAME;
import static dev.auditlog.transfer.Field.IP;
import static dev.auditlog.transfer.Field.MODULE;
import static dev.auditlog.transfer.Field.OCCURRED_AT;
import static dev.auditlog.transfer.Field.OUTCOME;
import static dev.auditlog.transfer.Field.RESOURCE_ID;
import static dev.auditlog.transfer.Field.TENANT;
import static dev.auditlog.transfer.Field.USER_AGENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.OutsideData;
import dev.auditlog.transfer.Format;
import dev.auditlog.transfer.Mapping;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class OutsideEventsTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  // The files are trimmed fixtures, and many of their events have lost their time.
  private static final Mapping TRIMMED = Mapping.defaults().undated(Instant.EPOCH);

  private static Schema schema;

  private final AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).build();

  @AfterEach
  void close() {
    audit.close();
  }

  static Stream<Arguments> files() {
    return Stream.of(
        arguments(
            "github-audit",
            91,
            "2021-05-18T02:31:58.553Z cat protected_branch.destroy SUCCESS",
            TRIMMED
                .map(OCCURRED_AT, "created_at", "@timestamp", "at_sign_timestamp")
                .map(ACTOR_ID, "actor")
                .map(TENANT, "org")
                .map(RESOURCE_ID, "repo")),
        arguments(
            "google-workspace",
            107,
            "2022-12-11T02:57:48.693Z user1@example.com DELETE_ROLE SUCCESS",
            TRIMMED
                .map(OCCURRED_AT, "/id/time")
                .map(ACTION, "name", "type")
                .orElse(ACTION, "unknown")
                .map(ACTOR_ID, "/actor/email")
                .map(MODULE, "/id/applicationName")
                .map(IP, "ipAddress")),
        arguments(
            "kubernetes",
            37,
            "2017-09-11T19:55:05Z system:admin list FAILURE",
            Mapping.defaults()
                .sourceId("auditID")
                .map(OCCURRED_AT, "timestamp")
                .map(ACTION, "verb")
                .map(ACTOR_ID, "/user/username")
                .map(IP, "/sourceIPs/0")
                .map(OUTCOME, "/responseStatus/status")),
        arguments(
            "o365",
            19,
            "2022-12-12T15:57:57Z user1@example.com UserLoginFailed SUCCESS",
            Mapping.defaults()
                .map(OCCURRED_AT, "CreationTime")
                .map(ACTION, "Operation")
                .map(ACTOR_ID, "UserId")
                .map(IP, "ClientIP")
                .map(OUTCOME, "ResultStatus")),
        arguments(
            "okta",
            52,
            "2022-03-22T14:21:53.225Z 111111 user.session.start SUCCESS",
            TRIMMED
                .map(OCCURRED_AT, "published")
                .map(ACTION, "eventType")
                .map(ACTOR_NAME, "/actor/displayName")
                .map(IP, "/client/ipAddress")
                .map(OUTCOME, "/outcome/result")
                .outcome(Outcome.FAILURE, "DENY", "CHALLENGE")),
        arguments(
            "slack",
            43,
            "2022-07-28T16:48:14Z A012B3CDEFG app_scopes_expanded SUCCESS",
            TRIMMED
                .map(OCCURRED_AT, "date_create")
                .map(ACTOR_ID, "/actor/user/id")
                .map(IP, "/context/ip_address")
                .map(USER_AGENT, "/context/ua")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void eachFileImportsOnceAndExportsAsValidOcsf(
      String name, int events, String sample, Mapping mapping) throws IOException {
    Path file = OutsideData.path("events/" + name + ".jsonl");

    assertThat(audit.transfer().importFrom(file, mapping).added()).isEqualTo(events);
    assertThat(audit.transfer().importFrom(file, mapping).alreadyPresent()).isEqualTo(events);

    assertThat(audit.query().list())
        .map(e -> e.occurredAt() + " " + e.actorId() + " " + e.action() + " " + e.outcome())
        .contains(sample);
    assertThat(validOcsf()).hasSize(events);
  }

  @Test
  void awkwardEntriesAreValidOcsfToo() throws IOException {
    new AwkwardEntries(9).logInto(audit, 200);

    assertThat(validOcsf()).hasSize(200);
  }

  @Test
  void fieldsGoToTheirOcsfAttributes() throws IOException {
    AuditEntry entry =
        audit
            .event("booking.deleted")
            .at(Instant.ofEpochMilli(5))
            .tenant("t")
            .actor("u", "Ada")
            .resource("booking", "b")
            .ip("[::1]:443")
            .outcome(Outcome.ERROR)
            .detail("n", 1)
            .log();

    JsonNode event = validOcsf().get(0);

    assertThat(
            Stream.of(
                "/type_uid",
                "/time",
                "/status_id",
                "/metadata/uid",
                "/metadata/tenant_uid",
                "/actor/user/uid",
                "/api/operation",
                "/resources/0/uid",
                "/src_endpoint/ip",
                "/src_endpoint/port",
                "/unmapped/details/n"))
        .map(pointer -> event.at(pointer).asText())
        .containsExactly(
            "600304",
            "5",
            "2",
            entry.id().toString(),
            "t",
            "u",
            "booking.deleted",
            "b",
            "::1",
            "443",
            "1");
    assertThat(
            schema.validate(
                event.toString().replace("\"::1\"", "\"AWS Internal\""), InputFormat.JSON))
        .isNotEmpty();
  }

  private List<JsonNode> validOcsf() throws IOException {
    if (schema == null) {
      schema =
          SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
              .getSchema(
                  Files.readString(OutsideData.path("ocsf/api_activity-6003.schema.json")),
                  InputFormat.JSON);
    }
    List<JsonNode> events = new ArrayList<>();
    for (String line : Exports.text(audit, Format.OCSF).lines().toList()) {
      assertThat(schema.validate(line, InputFormat.JSON)).isEmpty();
      JsonNode event = JSON.readTree(line);
      assertThat(event.get("type_uid").asInt())
          .isEqualTo(600_300 + event.get("activity_id").asInt());
      events.add(event);
    }
    return events;
  }
}
