package dev.auditlog.examples.app;

import static dev.auditlog.examples.app.Answer.each;
import static dev.auditlog.examples.app.RunningApp.app;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class HouseholdApiTest {
  private static final String LOG = "/household/api/audit-log";
  private final Caller ann = app().as("ann");

  @BeforeAll
  static void logSevenEntriesAndAnExpiredOne() {
    Instant weekAgo = Instant.now().minus(Duration.ofDays(7));
    log(0, "Ann Åberg", "Added item", weekAgo.minusSeconds(1));
    for (int i = 1; i <= 7; i++) {
      log(
          i,
          i % 2 == 1 ? "Ann Åberg" : "Joanna",
          i <= 4 ? "Added item" : "Removed item",
          weekAgo.plusSeconds(3600 + i));
    }
  }

  private static void log(int number, String user, String action, Instant time) {
    app()
        .log("household")
        .event(action)
        .tenant("home-a")
        .actor(user, user)
        .resource("grocery", null, "" + number)
        .at(time)
        .log();
  }

  @Test
  void logsForTheCallerWhateverTheBodyClaims() {
    Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    JsonNode log =
        app()
            .as("wes")
            .post(
                LOG,
                Map.of(
                    "action",
                    "added",
                    "itemType",
                    "grocery",
                    "itemName",
                    "Crème 🍮",
                    "userId",
                    "ann"))
            .ok();

    String createdAt = log.get("createdAt").asString();
    assertThat(log)
        .isEqualTo(
            Answer.parse(
                """
        {"id": "%s", "userId": "wes", "userName": "Wes Writer", "action": "added",
         "itemType": "grocery", "itemName": "Crème 🍮", "createdAt": "%s"}""",
                UUID.fromString(log.get("id").asString()), createdAt));
    assertThat(createdAt).matches(".{19}\\.\\d{3}Z");
    assertThat(Instant.parse(createdAt)).isBetween(before, Instant.now());
    assertThat(app().as("wes").get(LOG).ok().at("/logs/0")).isEqualTo(log);
  }

  @ParameterizedTest
  @ValueSource(strings = {"action", "itemType", "itemName"})
  void namesAMissingField(String field) {
    Map<String, String> body =
        new HashMap<>(Map.of("action", "a", "itemType", "b", "itemName", "c"));
    body.remove(field);
    assertThat(ann.post(LOG, body).is(400).json())
        .isEqualTo(Answer.parse("{\"message\": \"%s is required.\"}", field));
  }

  @ParameterizedTest
  @CsvSource({
    "'', 7 6 5 4 3, 7",
    "page=&user=&action=&all=, 7 6 5 4 3, 7",
    "page=1, 7 6 5 4 3, 7",
    "page=2, 2 1, 7",
    "page=3, '', 7",
    "all=false, 7 6 5 4 3, 7",
    "user=%C3%A5BER, 7 5 3 1, 4",
    "user=ANN, 7 6 5 4 3, 7",
    "action=MOVED, 7 6 5, 3",
    "user=joa&action=dd, 4 2, 2",
    "user=%25, '', 0"
  })
  void pagesByFiveAndMatchesAnyPartIgnoringCase(String query, String items, int total) {
    JsonNode answer = ann.get(LOG + "?" + query).ok();
    assertThat(answer.propertyNames()).containsExactlyInAnyOrder("logs", "total");
    assertThat(String.join(" ", each(answer.get("logs"), "itemName"))).isEqualTo(items);
    assertThat(answer.get("total").intValue()).isEqualTo(total);
  }

  @Test
  void givesAllThatHasNotExpiredUnpaged() {
    JsonNode answer = ann.get(LOG + "?all=true&page=2").ok();
    assertThat(answer.propertyNames()).containsExactly("logs");
    assertThat(each(answer.get("logs"), "itemName"))
        .containsExactly("7", "6", "5", "4", "3", "2", "1");
    assertThat(each(ann.get(LOG + "?all=true&action=removed").ok().get("logs"), "itemName"))
        .containsExactly("7", "6", "5");
  }

  @Test
  void refusesSomeoneWithNoHousehold() {
    app().as("iris").get(LOG).is(403);
    app().as("iris").post(LOG, Map.of("action", "a", "itemType", "b", "itemName", "c")).is(403);
  }
}
