package dev.auditlog.examples.app;

import static dev.auditlog.examples.app.RunningApp.app;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What all five APIs do with a bad token, a bad parameter, a bad body and a fault. */
class RefusalsTest {
  private static final List<String> READS =
      List.of(
          "/household/api/audit-log",
          "/hotel/api/audit/seaside/logs",
          "/hotel/api/audit/seaside/statistics",
          "/hotel/api/audit/seaside/by-user/ben",
          "/hotel/api/audit/seaside/by-resource/booking/b",
          "/hotel/api/audit/seaside/019b0000-0000-7000-8000-000000000000",
          "/admin/api/audit-logs",
          "/agents/api/audit",
          "/account/api/audit");
  private static final List<String> WRITES =
      List.of(
          "POST /household/api/audit-log",
          "POST /hotel/api/bookings/seaside",
          "POST /admin/api/products",
          "PUT /agents/api/audit",
          "POST /account/api/consents");

  private final Caller ada = app().as("ada").with("database-id-hash", "db-north");

  static List<String> reads() {
    return READS;
  }

  static List<String> writes() {
    return WRITES;
  }

  static Stream<String> endpoints() {
    return Stream.concat(READS.stream().map(path -> "GET " + path), WRITES.stream());
  }

  @ParameterizedTest
  @MethodSource("endpoints")
  void answersAMissingOrBadTokenWith401(String endpoint) {
    String token = app().tokenOf("ada");
    List<Caller> callers = new ArrayList<>(List.of(app().nobody()));
    Stream.of(
            "Bearer",
            "Bearer " + token.substring(1),
            "Bearer " + token + "0",
            "Basic " + token,
            token)
        .forEach(header -> callers.add(ada.with("Authorization", header)));
    for (Caller caller : callers) {
      Answer answer = send(caller, endpoint, BodyPublishers.noBody());
      assertThat(messageOf(answer, 401)).contains("Bearer");
      assertThat(answer.header("WWW-Authenticate")).isEqualTo("Bearer");
      assertThat(answer.header("Set-Cookie")).isNull();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/household/api/audit-log, page, 0 -1 x 1.5 99999999999",
    "/household/api/audit-log, all, perhaps",
    "/hotel/api/audit/seaside/logs, page, 0 x",
    "/hotel/api/audit/seaside/logs, limit, 0 -5 x",
    "/hotel/api/audit/seaside/logs, startDate, yesterday 2026-02-30",
    "/hotel/api/audit/seaside/logs, endDate, 2026-02-20T25:00:00Z %00",
    "/hotel/api/audit/seaside/by-user/ben, page, 0 x",
    "/hotel/api/audit/seaside/by-user/ben, limit, 0 x",
    "/admin/api/audit-logs, page, -1 x 2147483647",
    "/admin/api/audit-logs, size, 0 1001 x",
    "/admin/api/audit-logs, date, 20.02.2026 2026-02",
    "/admin/api/audit-logs, sortBy, details id%3B",
    "/admin/api/audit-logs, sortDir, up",
    "/agents/api/audit, limit, 0 1001 x",
    "/agents/api/audit, offset, -1 x",
    "/agents/api/audit, partition, -0001-01 %2B999999-01",
    "/account/api/audit, limit, -1 x",
    "/account/api/audit, offset, -1 x"
  })
  void namesABadParameter(String path, String parameter, String values) {
    for (String value : values.split(" ")) {
      assertThat(messageOf(ada.get(path + "?" + parameter + "=" + value), 400)).contains(parameter);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/hotel/api/audit/seaside/logs?page=2147483647&limit=100",
        "/hotel/api/audit/seaside/logs?startDate=%2B999999999-12-31&endDate=%2B999999999-12-31",
        "/hotel/api/audit/seaside/logs?action=%00%27%5C",
        "/admin/api/audit-logs?date=-999999999-01-01",
        "/account/api/audit?offset=9223372036854775807"
      })
  void findsNothingAtTheExtremes(String path) {
    assertThat(ada.get(path).is(200).body()).contains(":[]");
  }

  @Test
  void refusesABadIdAnUnknownPathAndAnOverlongAddress() {
    assertThat(messageOf(ada.get("/hotel/api/audit/seaside/42"), 404))
        .isEqualTo("There is no such entry.");
    assertThat(messageOf(ada.get("/agents/api/other"), 404))
        .isEqualTo("There is nothing at this address.");
    ada.get("/account/api/audit?action=" + "a".repeat(10_000)).is(400);
    ada.get("/account/api/audit?action=%FF").is(400);
  }

  @ParameterizedTest
  @MethodSource("writes")
  void refusesAMalformedBody(String endpoint) {
    for (String body : List.of("", "{", "[]", "null", "{\"x\":" + "[".repeat(50_000))) {
      messageOf(send(ada, endpoint, BodyPublishers.ofString(body)), 400);
    }
    // Each field of the agents' entry is optional.
    if (!endpoint.contains("/agents/")) {
      messageOf(send(ada, endpoint, BodyPublishers.ofString("{}")), 400);
    }
    messageOf(
        send(ada.with("Content-Type", "text/plain"), endpoint, BodyPublishers.ofString("{}")), 415);
  }

  @ParameterizedTest
  @MethodSource("writes")
  void refusesAnOversizedBodyOfUnknownLength(String endpoint) {
    byte[] body = ("{\"x\":\"" + "a".repeat(256 * 1024) + "\"}").getBytes(UTF_8);
    assertThat(
            messageOf(
                send(
                    ada,
                    endpoint,
                    BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))),
                413))
        .contains("256 KiB");
  }

  @Test
  void refusesAHugeBodyWithoutWaitingForIt() throws IOException {
    try (Socket socket = new Socket("127.0.0.1", app().port())) {
      socket.setSoTimeout(15_000);
      String start =
          "POST /household/api/audit-log HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\nContent-Length: 5000000000\r\nAuthorization: Bearer %s\r\n\r\n{";
      socket.getOutputStream().write(start.formatted(app().tokenOf("ada")).getBytes(UTF_8));
      assertThat(
              new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine())
          .startsWith("HTTP/1.1 413");
    }
  }

  @ParameterizedTest
  @MethodSource("reads")
  void answersAFaultWith500AndNoInternals(String path) {
    app()
        .withoutTable(
            path.split("/")[1] + "_audit_entry",
            () ->
                assertThat(messageOf(ada.get(path), 500))
                    .isEqualTo("Something went wrong on the server. Try again later."));
  }

  private static Answer send(Caller caller, String endpoint, HttpRequest.BodyPublisher body) {
    return caller.send(endpoint.split(" ")[0], endpoint.split(" ")[1], body);
  }

  /** Checks that the error has its product's form, and nothing more. */
  private static String messageOf(Answer answer, int status) {
    JsonNode error = answer.is(status).json();
    String rest =
        switch (answer.response().uri().getPath().split("/")[1]) {
          case "hotel" -> ", \"success\": false";
          case "agents" -> ", \"status\": " + status;
          default -> "";
        };
    assertThat(error).isEqualTo(Answer.parse("{\"message\": %s%s}", error.get("message"), rest));
    return error.get("message").asString();
  }
}
