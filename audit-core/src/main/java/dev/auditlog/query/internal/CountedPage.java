package dev.auditlog.query.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.AuditPage;
import java.util.List;

/** A page or a slice. */
public record CountedPage(List<AuditEntry> entries, long total, long offset, int size)
    implements AuditPage {
  @Override
  public int totalPages() {
    return (int) Math.min(Integer.MAX_VALUE, (total + size - 1) / size);
  }

  @Override
  public boolean isLast() {
    return offset >= total - size;
  }

  @Override
  public int number() {
    return (int) Math.min(Integer.MAX_VALUE - 1, offset / size) + 1;
  }
}
