package dev.auditlog.spring.internal.config;

import dev.auditlog.AuditLogger;
import dev.auditlog.error.InvalidArgumentException;
import org.jspecify.annotations.Nullable;

/** Finds a tenant under which an entry can be stored, where it is too late to refuse the entry. */
public final class TenantFallback {
  private static final String UNKNOWN = "(unknown)";

  private TenantFallback() {}

  /**
   * The given tenant if the logger takes it; else none, or a stand-in if the logger requires one.
   */
  public static @Nullable String usable(AuditLogger logger, @Nullable String tenant) {
    try {
      return logger.event("probe").tenant(tenant).build().tenant();
    } catch (InvalidArgumentException refused) {
      return tenant == null ? UNKNOWN : usable(logger, null);
    }
  }
}
