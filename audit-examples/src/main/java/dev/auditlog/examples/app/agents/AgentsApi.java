package dev.auditlog.examples.app.agents;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.web.BadRequest;
import dev.auditlog.query.AuditQuery;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** The agent platform's audit API. The diff is a detail, and this logger encrypts details. */
@RestController
@RequestMapping("/agents/api/audit")
class AgentsApi {
  /** An entry needs an action, and an event need not have a name. */
  private static final String UNNAMED = "event";

  private final AgentDatabases databases;
  private final JsonMapper json;

  AgentsApi(AgentDatabases databases, JsonMapper json) {
    this.databases = databases;
    this.json = json;
  }

  @PutMapping
  Saved add(
      @AuthenticationPrincipal Person caller,
      @RequestHeader(name = "database-id-hash", required = false) @Nullable String database,
      @RequestBody NewEvent body) {
    // Kept as strings, the two come back exactly as they were sent.
    boolean named = body.eventName() != null && !body.eventName().isBlank();
    AuditEntry entry =
        databases
            .event(database, caller, named ? requireNonNull(body.eventName()) : UNNAMED)
            .resource("record", body.recordLocator())
            .detail("named", named)
            .detail("recordLocator", jsonText(body.recordLocator(), "recordLocator"))
            .detail("diff", body.diff())
            .log();
    return new Saved("Data saved successfully!", numbered(List.of(entry)).get(0), 200);
  }

  @GetMapping
  List<Event> list(
      @AuthenticationPrincipal Person caller,
      @RequestHeader(name = "database-id-hash", required = false) @Nullable String database,
      @RequestParam(required = false) @Nullable YearMonth partition,
      @RequestParam(defaultValue = "100") int limit,
      @RequestParam(defaultValue = "0") long offset) {
    AuditQuery entries = databases.entriesOf(database, caller);
    AuditQuery month =
        partition == null ? entries.currentPartition() : entries.partition(partition.toString());
    return numbered(month.slice(offset, limit).entries());
  }

  private List<Event> numbered(List<AuditEntry> entries) {
    Map<UUID, Long> positions =
        databases.logger().ledger().positions(entries.stream().map(AuditEntry::id).toList());
    return entries.stream()
        .map(entry -> Event.of(requireNonNull(positions.get(entry.id())) + 1, entry))
        .toList();
  }

  private @Nullable String jsonText(@Nullable String text, String field) {
    try {
      if (text == null || !json.readTree(text).isMissingNode()) {
        return text;
      }
    } catch (JacksonException expected) {
      // Its message would quote the text.
    }
    throw new BadRequest(field + " must be JSON held in a string.");
  }

  record NewEvent(
      @Nullable String eventName, @Nullable String recordLocator, @Nullable String diff) {}

  record Saved(String message, Event data, int status) {}

  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Event(
      long id,
      @Nullable String eventName,
      @Nullable Object recordLocator,
      @Nullable Object diff,
      @Nullable String ip,
      @Nullable String ua,
      @Nullable String keyLocatorHash,
      @Nullable String databaseIdHash,
      Instant createdAt) {
    static Event of(long id, AuditEntry entry) {
      Map<String, @Nullable Object> details = entry.details();
      return new Event(
          id,
          Boolean.FALSE.equals(details.get("named")) ? null : entry.action(),
          details.get("recordLocator"),
          details.get("diff"),
          entry.ip(),
          entry.userAgent(),
          entry.credential(),
          entry.tenant(),
          entry.occurredAt());
    }
  }
}
