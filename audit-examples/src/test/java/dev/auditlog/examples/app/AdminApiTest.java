package dev.auditlog.examples.app;

import static dev.auditlog.examples.app.Answer.each;
import static dev.auditlog.examples.app.Answer.parse;
import static dev.auditlog.examples.app.RunningApp.app;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import tools.jackson.databind.JsonNode;

class AdminApiTest {
  private static final String LOGS = "/admin/api/audit-logs";
  private static final String PRODUCTS = "/admin/api/products";
  private static AuditEntry first;
  private final Caller ada = app().as("ada");

  @BeforeAll
  static void logADayOfThreeBetweenTwoOthers() {
    log(0, "2020-03-01T23:59:59.999999Z", "B", "b", Outcome.SUCCESS, "u1");
    first = log(1, "2020-03-02T00:00:00Z", "B", "c", Outcome.FAILURE, "u2");
    log(2, "2020-03-02T12:00:00Z", "A", "b", Outcome.SUCCESS, "u1");
    log(3, "2020-03-02T23:59:59.999999Z", "C", "a", Outcome.ERROR, null);
    log(4, "2020-03-03T00:00:00Z", "D", "d", Outcome.SUCCESS, "u1");
  }

  private static AuditEntry log(
      int number, String time, String module, String action, Outcome outcome, String user) {
    return app()
        .log("admin")
        .event(action)
        .at(Instant.parse(time))
        .module(module)
        .outcome(outcome)
        .actor(user)
        .ip("192.0.2.1")
        .detail("n", number)
        .log();
  }

  @Test
  void showsEveryFieldOfAPageAndAnEntry() {
    assertThat(ada.get(LOGS + "?date=2020-03-02&page=1&size=2").ok())
        .isEqualTo(
            parse(
                """
        {"content": [{"id": "%s", "userId": "u2", "module": "B", "action": "c", "details": {"n": 1},
                      "ipAddress": "192.0.2.1", "status": "FAILURE", "timestamp": "2020-03-02T00:00:00.000Z"}],
         "page": 1, "size": 2, "totalElements": 3, "totalPages": 2, "last": true}""",
                first.id()));
  }

  @Test
  void startsWithPageZeroOfTwenty() {
    JsonNode page = ada.get(LOGS + "?module=&date=&size=&sortBy=&sortDir=").ok();
    assertThat(page.get("page").intValue()).isZero();
    assertThat(page.get("size").intValue()).isEqualTo(20);
    assertThat(page.get("last").booleanValue()).isFalse();
    assertThat(each(page.get("content"), "timestamp"))
        .hasSize(20)
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  @ParameterizedTest
  @CsvSource({"timestamp, 123", "module, 213", "action, 321", "status, 312", "userId, 321"})
  void sortsByEachFieldBothWays(String field, String ascending) {
    String query = "date=2020-03-02&sortBy=" + field;
    String descending = new StringBuilder(ascending).reverse().toString();
    assertThat(numbers(query + "&sortDir=asc")).isEqualTo(ascending);
    assertThat(numbers(query + "&sortDir=desc")).isEqualTo(descending);
    assertThat(numbers(query)).isEqualTo(descending);
  }

  @Test
  void filtersByModuleAndWholeDay() {
    assertThat(numbers("module=B")).isEqualTo("10");
    assertThat(numbers("date=2020-03-02")).isEqualTo("321");
    assertThat(numbers("module=B&date=2020-03-01")).isEqualTo("0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ben", "sam"})
  void refusesAllButAdministrators(String person) {
    assertThat(app().as(person).get(LOGS).is(403).json().propertyNames())
        .containsExactly("message");
    app().as(person).send("HEAD", LOGS, HttpRequest.BodyPublishers.noBody()).is(403);
    app().as(person).get("/admin/api/audit-log%73").is(403);
  }

  @Test
  void capturesAnOperationWithItsMaskedArguments() {
    ada.post(PRODUCTS, Map.of("sku", "A-1", "supplierToken", "hunter2")).is(201);
    JsonNode entry = newest("product.create", "SUCCESS", "ada");
    assertThat(entry.get("module").asString()).isEqualTo("CATALOG");
    assertThat(entry.get("ipAddress").asString()).isEqualTo("127.0.0.1");
    assertThat(entry.get("details"))
        .isEqualTo(parse("{\"sku\": \"A-1\", \"supplierToken\": \"[REDACTED]\"}"));

    ada.post(PRODUCTS + "/A-1/stock", Map.of("change", 5)).is(204);
    assertThat(newest("stock.adjust", "SUCCESS", "ada").at("/details/change").intValue())
        .isEqualTo(5);
  }

  @Test
  void capturesRefusalsAsFailures() {
    ada.post(PRODUCTS, Map.of("sku", "A-2")).is(201);
    ada.post(PRODUCTS, Map.of("sku", "A-2")).is(409);
    newest("product.create", "FAILURE", "ada");
    ada.post(PRODUCTS + "/A-2/stock", Map.of("change", -1)).is(409);
    newest("stock.adjust", "FAILURE", "ada");
    app().as("ben").post(PRODUCTS + "/A-2/stock", Map.of("change", 1)).is(403);
    newest("stock.adjust", "FAILURE", "ben");
  }

  @Test
  void capturesAFaultAsAnError() {
    app().withoutTable("example_product", () -> ada.post(PRODUCTS, Map.of("sku", "A-3")).is(500));
    newest("product.create", "ERROR", "ada");
  }

  @Test
  void capturesTheNightlyJobWithNoUser() {
    app()
        .context()
        .getBean(ScheduledTaskHolder.class)
        .getScheduledTasks()
        .forEach(job -> job.getTask().getRunnable().run());
    newest("catalog.sweep", "SUCCESS", null);
  }

  private JsonNode newest(String action, String status, String user) {
    app().log("admin").flush();
    JsonNode content = ada.get(LOGS + "?size=1").ok().get("content");
    assertThat(each(content, "action")).containsExactly(action);
    assertThat(each(content, "status")).containsExactly(status);
    assertThat(each(content, "userId")).containsExactly(user);
    return content.get(0);
  }

  private String numbers(String query) {
    return ada.get(LOGS + "?" + query)
        .ok()
        .get("content")
        .valueStream()
        .map(entry -> entry.at("/details/n").asString())
        .collect(Collectors.joining());
  }

  @Test
  void recordsALoginUnderAuth() {
    app().inViewerAs("ben");

    assertThat(newest("login", "SUCCESS", "ben").get("module").asString()).isEqualTo("AUTH");
  }
}
