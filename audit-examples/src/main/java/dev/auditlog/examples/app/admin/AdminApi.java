package dev.auditlog.examples.app.admin;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.examples.app.web.BadRequest;
import dev.auditlog.query.AuditPage;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The back office's audit API. The access rules let only administrators reach it. */
@RestController
class AdminApi {
  private static final Map<String, String> FILTERS =
      Map.of("module", "module", "date", "on", "sortBy", "sortBy", "sortDir", "direction");

  private final AuditLogger audit;

  AdminApi(AuditLogger audit) {
    this.audit = audit;
  }

  @GetMapping("/admin/api/audit-logs")
  Page list(
      @RequestParam Map<String, String> parameters,
      @RequestParam(defaultValue = "0") int page,
      @RequestParam(defaultValue = "20") int size) {
    BadRequest.unless(page >= 0 && page < Integer.MAX_VALUE, "page must be from 0 to 2147483646.");
    AuditPage found = audit.query().where(parameters, FILTERS).page(page + 1, size);
    return new Page(
        found.entries().stream().map(Log::of).toList(),
        page,
        size,
        found.total(),
        found.totalPages(),
        found.isLast());
  }

  record Page(
      List<Log> content, int page, int size, long totalElements, int totalPages, boolean last) {}

  record Log(
      UUID id,
      @Nullable String userId,
      @Nullable String module,
      String action,
      Map<String, @Nullable Object> details,
      @Nullable String ipAddress,
      Outcome status,
      Instant timestamp) {
    static Log of(AuditEntry entry) {
      return new Log(
          entry.id(),
          entry.actorId(),
          entry.module(),
          entry.action(),
          entry.details(),
          entry.ip(),
          entry.outcome(),
          entry.occurredAt());
    }
  }
}
