package dev.auditlog.query.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.AuditScroll;
import java.util.List;
import java.util.Optional;

/** One step of a scroll. */
public record KeyedPage(List<AuditEntry> entries, Optional<String> nextCursor)
    implements AuditScroll {}
