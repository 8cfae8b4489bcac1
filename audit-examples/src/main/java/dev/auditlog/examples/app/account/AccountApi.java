package dev.auditlog.examples.app.account;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.web.BadRequest;
import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditQuery;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/**
 * The account's audit API. The library keeps each IP under its actor's key, and decrypts on
 * reading.
 */
@RestController
class AccountApi {
  private static final int MAX_LIMIT = 100;
  private static final Map<String, String> FILTERS = Map.of("action", "action");

  private final Accounts accounts;

  AccountApi(Accounts accounts) {
    this.accounts = accounts;
  }

  @GetMapping("/account/api/audit")
  Logs list(
      @AuthenticationPrincipal Person caller,
      @RequestParam Map<String, String> parameters,
      @RequestParam(defaultValue = "50") int limit,
      @RequestParam(defaultValue = "0") long offset) {
    BadRequest.unless(
        limit >= 0 && offset >= 0,
        limit < 0 ? "limit must be 0 or more." : "offset must be 0 or more.");
    AuditQuery matches = accounts.entriesOf(caller).where(parameters, FILTERS);
    if (limit == 0) {
      return new Logs(List.of(), matches.count(), 0, offset);
    }
    AuditPage found = matches.slice(offset, Math.min(limit, MAX_LIMIT));
    return new Logs(
        found.entries().stream().map(Log::of).toList(),
        found.total(),
        found.size(),
        found.offset());
  }

  record Logs(List<Log> logs, long total, int limit, long offset) {}

  record Log(UUID id, String action, Map<String, @Nullable Object> data, Instant createdAt) {
    static Log of(AuditEntry entry) {
      Map<String, @Nullable Object> data = new LinkedHashMap<>(entry.details());
      data.put("ip", entry.ip());
      return new Log(entry.id(), entry.action(), data, entry.occurredAt());
    }
  }
}
