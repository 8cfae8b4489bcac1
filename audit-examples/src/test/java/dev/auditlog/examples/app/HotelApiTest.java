package dev.auditlog.examples.app;

import static dev.auditlog.examples.app.Answer.each;
import static dev.auditlog.examples.app.Answer.parse;
import static dev.auditlog.examples.app.RunningApp.app;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.write.EntryBuilder;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class HotelApiTest {
  private static final String ORG = "/hotel/api/audit/org-a";
  private static AuditEntry first;
  private final Caller ann = app().as("ann");

  @BeforeAll
  static void logFourEntriesAfter120Others() {
    AuditLogger log = app().log("hotel");
    log.logAll(
        IntStream.range(0, 120)
            .mapToObj(
                i ->
                    event("room.cleaned", "2025-01-01T08:00:00Z")
                        .actor("u3", "Cleaner")
                        .resource("room", "r")
                        .build())
            .toList());
    first =
        event("booking.created", "2025-02-01T00:00:00Z")
            .actor("u1", "Old Name")
            .resource("booking", "b1")
            .detail("nights", 2)
            .ip("203.0.113.9")
            .userAgent("Browser/1")
            .log();
    event("booking.updated", "2025-02-01T23:59:59.999999Z")
        .actor("u2", "Two")
        .resource("booking", "b1")
        .log();
    event("booking.updated", "2025-02-02T00:00:00Z")
        .actor("u1", "New Name")
        .resource("booking", "b2")
        .log();
    event("guest.added", "2025-02-03T12:00:00.123456Z").resource("guest", "b1").log();
  }

  private static EntryBuilder event(String action, String time) {
    return app().log("hotel").event(action).tenant("org-a").at(Instant.parse(time));
  }

  @Test
  void showsEveryFieldOfAnEntry() {
    assertThat(ann.get(ORG + "/" + first.id()).ok())
        .isEqualTo(
            parse(
                """
        {"success": true, "log": {"_id": "%s", "orgId": "org-a", "userId": "u1", "userName": "Old Name",
         "action": "booking.created", "resourceType": "booking", "resourceId": "b1", "details": {"nights": 2},
         "ipAddress": "203.0.113.9", "userAgent": "Browser/1", "createdAt": "2025-02-01T00:00:00.000Z"}}""",
                first.id()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0198f0c1-7c2e-7000-8000-000000000001", "507f1f77bcf86cd799439011", "7"})
  void findsNoUnknownEntry(String id) {
    assertThat(ann.get(ORG + "/" + id).is(404).json())
        .isEqualTo(parse("{\"success\": false, \"message\": \"There is no such entry.\"}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"PUT", "PATCH", "POST", "DELETE"})
  void neverChangesAnEntry(String method) {
    Answer refusal =
        ann.send(method, ORG + "/" + first.id(), HttpRequest.BodyPublishers.ofString("{}")).is(405);
    assertThat(refusal.json().get("success").booleanValue()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "logs, 1, 50, 124, 3, 50",
    "logs?page=3, 3, 50, 124, 3, 24",
    "logs?page=4, 4, 50, 124, 3, 0",
    "logs?limit=101, 1, 100, 124, 2, 100",
    "logs?page=2&limit=3, 2, 3, 124, 42, 3",
    "logs?action=none, 1, 50, 0, 0, 0",
    "by-user/u3, 1, 50, 120, 3, 50",
    "by-user/u3?page=2&limit=500, 2, 100, 120, 2, 20"
  })
  void pagesByFiftyAndByAHundredAtMost(
      String path, int page, int limit, int total, int pages, int shown) {
    JsonNode answer = ann.get(ORG + "/" + path).ok();
    assertThat(answer.get("success").booleanValue()).isTrue();
    assertThat(answer.get("pagination"))
        .isEqualTo(
            parse(
                "{\"page\": %d, \"limit\": %d, \"total\": %d, \"pages\": %d}",
                page, limit, total, pages));
    assertThat(answer.get("data")).hasSize(shown);
  }

  @ParameterizedTest
  @CsvSource({
    "action=booking.updated, 02T00 01T23",
    "action=booking, ''",
    "userId=u1, 02T00 01T00",
    "resourceType=guest, 03T12",
    "userId=u1&action=booking.updated&resourceType=booking, 02T00",
    "startDate=2025-02-02, 03T12 02T00",
    "startDate=2025-02-01&endDate=2025-02-01, 01T23 01T00",
    "startDate=2025-02-01T23:00:00Z&endDate=2025-02-02T00:00:00Z, 02T00 01T23",
    "startDate=2025-02-03T12:00:00.123Z&endDate=2025-02-03T12:00:00.123Z, 03T12",
    "limit=2&action=&userId=&resourceType=&startDate=&endDate=, 03T12 02T00"
  })
  void filtersNewestFirstWithBothDatesInclusive(String query, String daysAndHours) {
    assertThat(daysAndHours(ann.get(ORG + "/logs?" + query).ok())).isEqualTo(daysAndHours);
  }

  @Test
  void countsByFallingCountAndByDate() {
    assertThat(ann.get(ORG + "/statistics").ok())
        .isEqualTo(
            parse(
                """
        {"success": true, "statistics": {"totalLogs": 124,
         "actionBreakdown": [{"action": "room.cleaned", "count": 120}, {"action": "booking.updated", "count": 2},
                             {"action": "booking.created", "count": 1}, {"action": "guest.added", "count": 1}],
         "topActors": [{"userId": "u3", "userName": "Cleaner", "count": 120},
                       {"userId": "u1", "userName": "New Name", "count": 2},
                       {"userId": "u2", "userName": "Two", "count": 1}],
         "dailyTrend": [{"date": "2025-01-01", "count": 120}, {"date": "2025-02-01", "count": 2},
                        {"date": "2025-02-02", "count": 1}, {"date": "2025-02-03", "count": 1}]}}"""));
  }

  @Test
  void givesAUsersLatestNameOnEveryPage() {
    JsonNode answer = ann.get(ORG + "/by-user/u1?page=2&limit=1").ok();
    assertThat(answer.get("user")).isEqualTo(parse("{\"id\": \"u1\", \"name\": \"New Name\"}"));
    assertThat(each(answer.get("data"), "userName")).containsExactly("Old Name");
  }

  @Test
  void givesAResourcesWholeTrailOldestFirst() {
    JsonNode answer = ann.get(ORG + "/by-resource/booking/b1").ok();
    assertThat(answer.propertyNames()).containsExactlyInAnyOrder("success", "resource", "data");
    assertThat(answer.get("resource")).isEqualTo(parse("{\"type\": \"booking\", \"id\": \"b1\"}"));
    assertThat(daysAndHours(answer)).isEqualTo("01T00 01T23");
    assertThat(ann.get(ORG + "/by-resource/room/r").ok().get("data")).hasSize(120);
  }

  @Test
  void logsABookingsLifeWithItsRequests() {
    Caller wes = app().as("wes").with("X-Forwarded-For", "203.0.113.1");
    String id =
        wes.post("/hotel/api/bookings/org-w", Map.of("room", 201, "nights", 2))
            .is(201)
            .json()
            .get("id")
            .asString();
    wes.put("/hotel/api/bookings/org-w/" + id, Map.of("room", 201, "nights", 4)).ok();
    ann.delete("/hotel/api/bookings/org-a/" + id).is(404);
    wes.delete("/hotel/api/bookings/org-w/" + id).ok();
    wes.delete("/hotel/api/bookings/org-w/" + id).is(404);

    JsonNode trail = wes.get("/hotel/api/audit/org-w/by-resource/booking/" + id).ok().get("data");
    assertThat(each(trail, "action"))
        .containsExactly("booking.created", "booking.updated", "booking.deleted");
    assertThat(each(trail, "userName")).containsOnly("Wes Writer");
    assertThat(each(trail, "ipAddress")).containsOnly("127.0.0.1");
    assertThat(each(trail, "userAgent")).containsOnly("example-test/1");
    assertThat(trail.at("/1/details"))
        .isEqualTo(parse("{\"changes\": [{\"path\": \"/nights\", \"before\": 2, \"after\": 4}]}"));
  }

  @Test
  void keepsNoBookingWhoseEntryCouldNotBeWritten() {
    app()
        .withoutTable(
            "hotel_audit_entry",
            () ->
                app()
                    .as("wes")
                    .post("/hotel/api/bookings/org-w", Map.of("room", 999, "nights", 1))
                    .is(500));
    assertThat(
            app()
                .database()
                .sql("SELECT id FROM example_booking WHERE room = 999")
                .query()
                .listOfRows())
        .isEmpty();
  }

  private static String daysAndHours(JsonNode answer) {
    return String.join(
        " ",
        each(answer.get("data"), "createdAt").stream().map(time -> time.substring(8, 13)).toList());
  }
}
