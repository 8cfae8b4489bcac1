package dev.auditlog.examples.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Slow, since it starts the application twice on each database. */
@Tag("faults")
class RestartTest {
  private static final List<String> LOGS = List.of("hotel", "admin", "agents", "account");

  @ParameterizedTest
  @EnumSource(names = {"H2", "POSTGRESQL", "MARIADB"})
  void aSecondStartKeepsTheKeysTheTokensAndTheEntries(Engine engine, @TempDir Path data) {
    try (ScratchDatabase database = engine.create()) {
      String url = engine == Engine.H2 ? "jdbc:h2:async:" + data.resolve("h2") : database.url();
      String token;
      List<List<AuditEntry>> entries;
      try (RunningApp first = RunningApp.start(data, url)) {
        token = first.tokenOf("ada");
        Caller ada = first.as("ada").with("database-id-hash", "db-north");
        String booking =
            ada.post("/hotel/api/bookings/seaside", Map.of("room", 1, "nights", 2))
                .is(201)
                .json()
                .get("id")
                .asString();
        ada.put("/hotel/api/bookings/seaside/" + booking, Map.of("room", 1, "nights", 3)).ok();
        ada.post("/admin/api/products", Map.of("sku", "A-1")).is(201);
        ada.post("/admin/api/products", Map.of("sku", "A-1")).is(409);
        ada.post("/admin/api/products/A-1/stock", Map.of("change", 0)).is(204);
        ada.put("/agents/api/audit", Map.of("eventName", "saved", "diff", "{}")).ok();
        entries = entriesOf(first);
      }
      try (RunningApp second = RunningApp.start(data, url)) {
        assertThat(second.tokenOf("ada")).isEqualTo(token);
        assertThat(entriesOf(second)).isEqualTo(entries).allMatch(log -> log.size() > 50);
        assertThat(LOGS).allMatch(log -> second.log(log).ledger().verify().intact());
      }
    }
  }

  private static List<List<AuditEntry>> entriesOf(RunningApp app) {
    return LOGS.stream().map(log -> app.log(log).query().list()).toList();
  }
}
