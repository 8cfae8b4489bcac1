package dev.auditlog.test.databases;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.query.Statistics;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.OutsideData;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;

/** Events and JSON texts that other people wrote, written in one zone and read in another. */
@Isolated
class OutsideDataTest {
  private static final ObjectMapper JSON = OutsideEvent.JSON;

  private final TimeZone original = TimeZone.getDefault();

  @AfterEach
  void restoreZone() {
    TimeZone.setDefault(original);
  }

  // Drivers take the session's zone when they connect, so each zone gets its own pool.
  private static AuditLogger openIn(String zone, ScratchDatabase database) {
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    return AuditLogger.builder(JdbcAuditStore.of(database.pool(2, true))).build();
  }

  @ParameterizedTest
  @Engines
  void eventsOfOtherProductsComeBackEqualButForSecrets(Engine engine) throws IOException {
    List<OutsideEvent> events = OutsideEvent.all();
    try (ScratchDatabase database = engine.create()) {
      List<AuditEntry> logged;
      try (AuditLogger audit = openIn("America/Los_Angeles", database)) {
        logged =
            events.stream()
                .map(
                    e ->
                        audit
                            .event(e.action())
                            .module(e.product())
                            .at(e.time())
                            .actor(e.actor())
                            .ip(e.ip())
                            .detailsJson(e.json())
                            .logAsync())
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
      }

      try (AuditLogger audit = openIn("Asia/Kathmandu", database)) {
        assertThat(audit.query().list()).hasSize(349).containsExactlyInAnyOrderElementsOf(logged);
        Set<String> masked = new TreeSet<>();
        for (int i = 0; i < events.size(); i++) {
          assertThat(logged.get(i).occurredAt())
              .isEqualTo(events.get(i).time().truncatedTo(ChronoUnit.MICROS));
          collectDifferences(
              "",
              JSON.readTree(events.get(i).json()),
              JSON.readTree(logged.get(i).detailsJson()),
              masked);
        }
        assertThat(masked).containsExactly("hashed_token", "url");
        for (ZoneId zone : List.of(ZoneOffset.UTC, ZoneId.of("Australia/Sydney"))) {
          Statistics statistics = audit.query().zone(zone).statistics();
          assertThat(statistics.byAction())
              .isEqualTo(events.stream().collect(groupingBy(OutsideEvent::action, counting())));
          assertThat(statistics.dailyTrend())
              .isEqualTo(
                  events.stream()
                      .collect(groupingBy(e -> LocalDate.ofInstant(e.time(), zone), counting())));
        }
        assertThat(audit.ledger().verify().intact()).isTrue();
      }
    }
  }

  @ParameterizedTest
  @Engines
  void everyJsonTextSurvivesAsADetailValue(Engine engine) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.list(OutsideData.path("json"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".json")).toList()) {
        texts.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    assertThat(texts).hasSize(95);
    try (ScratchDatabase database = engine.create();
        AuditLogger audit = openIn("UTC", database)) {
      List<AuditEntry> entries = new ArrayList<>();
      texts.forEach(
          (name, text) -> {
            entries.add(
                audit.event(name).module("parsed").detailsJson("{\"value\":" + text + "}").build());
            entries.add(audit.event(name).module("quoted").detail("value", text).build());
          });
      audit.logAll(entries);

      assertThat(audit.query().oldestFirst().list()).isEqualTo(entries);
      for (AuditEntry entry : audit.query().module("parsed").list()) {
        assertThat(JSON.readTree(entry.detailsJson()).get("value"))
            .as(entry.action())
            .isEqualTo(JSON.readTree(texts.get(entry.action())));
      }
      texts.forEach(
          (name, text) ->
              assertThat(audit.query().action(name).module("quoted").detail("/value", text).list())
                  .extracting(entry -> entry.details().get("value"))
                  .containsExactly(text));
      assertThat(audit.ledger().verify().intact()).isTrue();
    }
  }

  private static void collectDifferences(
      String key, JsonNode given, JsonNode stored, Set<String> keys) {
    if (given.isObject() && stored.isObject() && given.size() == stored.size()) {
      given
          .properties()
          .forEach(
              p -> collectDifferences(p.getKey(), p.getValue(), stored.path(p.getKey()), keys));
    } else if (given.isArray() && stored.isArray() && given.size() == stored.size()) {
      IntStream.range(0, given.size())
          .forEach(i -> collectDifferences(key, given.get(i), stored.get(i), keys));
    } else if (!given.equals(stored)) {
      keys.add(key);
    }
  }
}
