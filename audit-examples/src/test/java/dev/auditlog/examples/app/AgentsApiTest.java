package dev.auditlog.examples.app;

import static dev.auditlog.examples.app.Answer.each;
import static dev.auditlog.examples.app.Answer.parse;
import static dev.auditlog.examples.app.RunningApp.app;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class AgentsApiTest {
  private static final String AUDIT = "/agents/api/audit";
  private final Caller ann = app().as("ann").with("database-id-hash", "db-a");
  private final Caller wes = app().as("wes").with("database-id-hash", "db-w");

  @BeforeAll
  static void logAFullMonthBetweenTwoOthers() {
    List<AuditEntry> entries =
        new ArrayList<>(List.of(entry("january", Instant.parse("2025-01-31T23:59:59.999999Z"))));
    for (int i = 0; i < 103; i++) {
      entries.add(entry("e" + i, Instant.parse("2025-02-01T00:00:00Z").plusSeconds(i)));
    }
    entries.add(entry("march", Instant.parse("2025-03-01T00:00:00Z")));
    entries.add(entry("now", Instant.now()));
    app().log("agents").logAll(entries);
  }

  private static AuditEntry entry(String name, Instant time) {
    return app().log("agents").event(name).tenant("db-a").at(time).build();
  }

  @Test
  void savesAnEventWithItsRequestAndGivesItBackAsSent() throws Exception {
    String diff = "{ \"prompt\": [\"né\", 1.50],\n \"token\": \"confidential\" }";
    String locator = "{\"id\": \"" + "7".repeat(500) + "\"}";
    JsonNode answer =
        wes.put(
                AUDIT,
                Map.of(
                    "eventName",
                    "updateAgent",
                    "recordLocator",
                    locator,
                    "diff",
                    diff,
                    "ip",
                    "192.0.2.1"))
            .ok();

    JsonNode data = answer.get("data");
    String keyHash =
        HexFormat.of()
            .formatHex(
                MessageDigest.getInstance("SHA-256").digest(app().tokenOf("wes").getBytes(UTF_8)));
    assertThat(answer)
        .isEqualTo(
            parse(
                """
        {"message": "Data saved successfully!", "status": 200, "data": {"id": %s, "eventName": "updateAgent", "recordLocator": %s,
         "diff": %s, "ip": "127.0.0.1", "ua": "example-test/1", "keyLocatorHash": "%s",
         "databaseIdHash": "db-w", "createdAt": %s}}""",
                data.get("id").longValue(),
                Answer.JSON.writeValueAsString(locator),
                Answer.JSON.writeValueAsString(diff),
                keyHash,
                data.get("createdAt")));
    assertThat(data.get("createdAt").asString()).matches(".{19}\\.\\d{3}Z");
    assertThat(wes.get(AUDIT).ok().get(0)).isEqualTo(data);
    assertThat(
            app()
                .database()
                .sql("SELECT * FROM agents_audit_entry WHERE tenant = 'db-w'")
                .query()
                .listOfRows()
                .toString())
        .contains("updateAgent")
        .doesNotContain("confidential", app().tokenOf("wes"));
  }

  @Test
  void numbersEventsWithRisingPositiveIds() {
    long earlier = wes.put(AUDIT, Map.of("eventName", "one")).ok().at("/data/id").longValue();
    long later = wes.put(AUDIT, Map.of("eventName", "two")).ok().at("/data/id").longValue();
    assertThat(earlier).isPositive().isLessThan(later);
    assertThat(each(wes.get(AUDIT + "?limit=2").ok(), "id"))
        .containsExactly("" + later, "" + earlier);
  }

  @ParameterizedTest
  @CsvSource({
    "'', now",
    "partition=&limit=&offset=, now",
    "partition=2025-01, january",
    "partition=2025-03, march",
    "partition=2024-12, ''",
    "partition=2025-02&limit=2, e102 e101",
    "partition=2025-02&limit=2&offset=1, e101 e100",
    "partition=2025-02&offset=101, e1 e0"
  })
  void listsOneMonthWhichIsTheCurrentByDefault(String query, String names) {
    assertThat(String.join(" ", each(ann.get(AUDIT + "?" + query).ok(), "eventName")))
        .isEqualTo(names);
  }

  @Test
  void listsAHundredByDefault() {
    assertThat(ann.get(AUDIT + "?partition=2025-02").ok()).hasSize(100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2025-13", "2025-2", "2025", "2025-02-01", "current", "2025-02%27--"})
  void refusesAMalformedPartition(String partition) {
    assertThat(ann.get(AUDIT + "?partition=" + partition).is(400).json())
        .isEqualTo(
            parse(
                "{\"message\": \"partition must be a month, such as 2026-02.\", \"status\": 400}"));
  }

  @Test
  void everyFieldIsOptionalAndADiffIsAnyText() {
    assertThat(wes.put(AUDIT, Map.of()).ok().get("data").propertyNames())
        .containsExactlyInAnyOrder(
            "id", "ip", "ua", "keyLocatorHash", "databaseIdHash", "createdAt");
    assertThat(wes.put(AUDIT, Map.of("diff", "{U2FsdGVk")).ok().at("/data/diff").asString())
        .isEqualTo("{U2FsdGVk");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{oops", "{} {}", "", "plain text"})
  void namesABadLocatorAndStoresNothing(String value) {
    Map<String, String> body = Map.of("eventName", "refused", "recordLocator", value);
    assertThat(wes.put(AUDIT, body).is(400).json().get("message").asString())
        .startsWith("recordLocator");
    assertThat(app().log("agents").query().action("refused").count()).isZero();
  }

  @Test
  void needsTheTenantsHeader() {
    assertThat(app().as("ann").get(AUDIT).is(403).body()).contains("database-id-hash");
    assertThat(ann.with("database-id-hash", "").get(AUDIT).is(403).body())
        .contains("database-id-hash");
  }
}
