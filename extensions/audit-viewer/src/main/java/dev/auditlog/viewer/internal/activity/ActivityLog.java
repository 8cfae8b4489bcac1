package dev.auditlog.viewer.internal.activity;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.transfer.Format;
import dev.auditlog.viewer.internal.request.Address;
import dev.auditlog.viewer.internal.request.Visit;
import dev.auditlog.write.EntryBuilder;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Records what readers do, in the log that they read. An entry goes to the tenant that its reader
 * is confined to, or to none, so a tenant never reads what was searched for among the others.
 */
public final class ActivityLog {
  public static final String EXPORTED = "audit_log.exported";
  static final String CHECKED = "audit_log.checked";
  private static final String VIEWED = "audit_log.viewed";

  /** For a logger that requires a tenant. The starter has the same stand-in. */
  private static final String NO_TENANT = "(unknown)";

  private final AuditLogger audit;

  public ActivityLog(AuditLogger audit) {
    this.audit = audit;
  }

  /** Logs a page before it is sent, if the host asks for that. */
  public void viewed(Visit visit, String page, @Nullable UUID entry) {
    if (visit.access().logsViews(visit.request())) {
      begin(visit, VIEWED)
          .map(event -> entry == null ? filtered(event, visit) : about(event, entry))
          .ifPresent(event -> event.detail("page", page).log());
    }
  }

  /** Logs an export before it starts, so that none happens unrecorded. */
  public Optional<AuditEntry> exported(Visit visit, Format format, AuditQuery entries) {
    return begin(visit, EXPORTED)
        .map(
            event ->
                filtered(event, visit)
                    .detail("format", format.extension())
                    .detail("entries", entries.count())
                    .log());
  }

  public void proved(Visit visit, UUID entry) {
    begin(visit, EXPORTED).ifPresent(event -> about(event, entry).detail("format", "proof").log());
  }

  /** An entry by this reader. Empty if the logger is read-only, as an auditor's is. */
  Optional<EntryBuilder> begin(Visit visit, String action) {
    if (audit.isReadOnly()) {
      return Optional.empty();
    }
    HttpServletRequest request = visit.request();
    AuditContext context = AuditContext.current();
    AuditContext.Actor reader = visit.access().reader(request);
    EntryBuilder event =
        audit
            .event(action)
            .tenant(visit.entries().soleTenant().orElseGet(this::standIn))
            .module("audit-viewer")
            .actor(reader.id(), reader.name())
            .ip(context.ip() == null ? request.getRemoteAddr() : context.ip())
            .userAgent(request.getHeader("User-Agent"));
    // Otherwise the context's impersonator stays.
    return Optional.of(
        reader.impersonator() == null ? event : event.impersonator(reader.impersonator()));
  }

  private @Nullable String standIn() {
    try {
      return audit.event(VIEWED).tenant(null).build().tenant();
    } catch (InvalidArgumentException tenantRequired) {
      return NO_TENANT;
    }
  }

  private static EntryBuilder about(EntryBuilder event, UUID entry) {
    return event.resource("audit_entry", entry.toString());
  }

  private static EntryBuilder filtered(EntryBuilder event, Visit visit) {
    Address address = visit.address();
    Map<String, Object> filters = new LinkedHashMap<>();
    for (String key : address.keys()) {
      filters.put(key, address.all(key).size() == 1 ? address.get(key) : address.all(key));
    }
    return event.detail("filters", filters);
  }
}
