package dev.auditlog.test.databases;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.auditlog.testbed.OutsideData;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An event from another product's audit log. Many are trimmed, or have their keys in lower case.
 */
record OutsideEvent(
    String product, String json, String action, Instant time, String actor, String ip) {
  static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private static final Instant UNDATED = Instant.parse("2020-01-01T00:00:00Z");
  private static final Pattern TIME =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?).*");

  static List<OutsideEvent> all() throws IOException {
    List<OutsideEvent> events = new ArrayList<>();
    for (String product :
        List.of("github-audit", "google-workspace", "kubernetes", "o365", "okta", "slack")) {
      for (String line : Files.readAllLines(OutsideData.path("events/" + product + ".jsonl"))) {
        JsonNode event = JSON.readTree(line);
        String action =
            first(
                event,
                "/eventType /eventtype /Operation /operation /verb /action /name /id/applicationName");
        String time =
            first(
                event,
                "/created_at /at_sign_timestamp /id/time /timestamp /CreationTime /creationtime /published /date_create");
        String actor =
            first(
                event,
                "/actor /actor/id /actor/email /actor/user/id /user/username /UserId /userid");
        String ip =
            first(
                event,
                "/actor_ip /ipAddress /sourceIPs/0 /ClientIP /clientip /client/ipAddress /context/ip_address");
        events.add(new OutsideEvent(product, line, action, parse(time), actor, ip));
      }
    }
    return events;
  }

  private static String first(JsonNode event, String pointers) {
    return Stream.of(pointers.split(" "))
        .map(event::at)
        .filter(node -> node.isTextual() || node.isNumber())
        .map(JsonNode::asText)
        .findFirst()
        .orElse("");
  }

  private static Instant parse(String time) {
    Matcher parts = TIME.matcher(time);
    if (parts.matches()) {
      return LocalDateTime.parse(parts.group(1) + "T" + parts.group(2)).toInstant(ZoneOffset.UTC);
    }
    return time.matches("[0-9.]+")
        ? Instant.ofEpochMilli(new BigDecimal(time).longValue())
        : UNDATED;
  }
}
