package dev.auditlog.examples.app;

import static dev.auditlog.examples.app.Answer.each;
import static dev.auditlog.examples.app.Answer.parse;
import static dev.auditlog.examples.app.RunningApp.app;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class AccountApiTest {
  private static final String AUDIT = "/account/api/audit";
  private static AuditEntry newest;
  private final Caller ola = app().as("ola");

  @BeforeAll
  static void log105Entries() {
    AuditLogger log = app().log("account");
    newest =
        log.logAll(
                IntStream.range(0, 105)
                    .mapToObj(
                        i ->
                            log.event(i % 5 == 0 ? "login.failed" : "login")
                                .actor("ola")
                                .ip("198.51.100.9")
                                .detail("n", i)
                                .at(Instant.parse("2025-02-01T10:00:00Z").minusSeconds(i))
                                .build())
                    .toList())
            .get(0);
  }

  @Test
  void showsEveryFieldWithThePlainAddress() {
    assertThat(ola.get(AUDIT + "?limit=1").ok())
        .isEqualTo(
            parse(
                """
        {"logs": [{"id": "%s", "action": "login.failed", "data": {"n": 0, "ip": "198.51.100.9"},
                   "createdAt": "2025-02-01T10:00:00.000Z"}], "total": 105, "limit": 1, "offset": 0}""",
                newest.id()));
    assertThat(
            app()
                .database()
                .sql("SELECT * FROM account_audit_entry WHERE actor_id = 'ola'")
                .query()
                .listOfRows()
                .toString())
        .contains("login.failed")
        .doesNotContain("198.51.100.9");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 105, 50, 0, 50, 0",
    "limit=&offset=&action=, 105, 50, 0, 50, 0",
    "limit=101, 105, 100, 0, 100, 0",
    "limit=0, 105, 0, 0, 0, -1",
    "offset=103, 105, 50, 103, 2, 103",
    "action=login, 84, 50, 0, 50, 1",
    "action=login.failed&offset=2&limit=3, 21, 3, 2, 3, 10",
    "action=LOGIN, 0, 50, 0, 0, -1",
    "action=log, 0, 50, 0, 0, -1"
  })
  void slicesByAHundredAtMostAndMatchesTheActionExactly(
      String query, int total, int limit, int offset, int shown, int first) {
    JsonNode answer = ola.get(AUDIT + "?" + query).ok();
    assertThat(Stream.of("total", "limit", "offset").map(field -> answer.get(field).intValue()))
        .containsExactly(total, limit, offset);
    assertThat(answer.get("logs")).hasSize(shown);
    assertThat(answer.at("/logs/0/data/n").asInt(-1)).isEqualTo(first);
  }

  @Test
  void erasesOneUsersAddressesAndNobodyElses() {
    Caller fay = app().as("fay");
    fay.post("/account/api/consents", Map.of("purpose", "newsletter", "granted", true)).is(204);
    assertThat(fay.get(AUDIT).ok().at("/logs/0/data"))
        .isEqualTo(parse("{\"purpose\": \"newsletter\", \"ip\": \"127.0.0.1\"}"));

    fay.delete("/account/api/personal-data").is(204);

    JsonNode logs = fay.get(AUDIT).ok().get("logs");
    assertThat(each(logs, "action")).containsExactly("ERASURE_REQUEST", "CONSENT_GRANT");
    assertThat(logs).allMatch(log -> log.at("/data/ip").isNull());
    assertThat(ola.get(AUDIT).ok().at("/logs/0/data/ip").asString()).isEqualTo("198.51.100.9");
  }
}
