package dev.auditlog.test;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.AuditScroll;
import dev.auditlog.query.internal.Query;
import org.jspecify.annotations.Nullable;

/**
 * Where assertions about entries begin. Import these statically, beside AssertJ's own. Thread-safe.
 *
 * <p>An assertion about a logger or a query first waits for every entry that was handed to {@code
 * logAsync}, and then reads the entries once.
 */
public final class AuditAssertions {
  private AuditAssertions() {}

  /** About all of a logger's entries, oldest first. */
  public static EntriesAssert assertThat(AuditLogger audit) {
    return assertThat(present(audit, "logger").query().oldestFirst());
  }

  /** About a query's entries, in its order. */
  public static EntriesAssert assertThat(AuditQuery query) {
    ((Query) present(query, "query")).source().flush().run();
    return new EntriesAssert(query.list());
  }

  /** About the entries on a page, in its order. */
  public static EntriesAssert assertThat(AuditPage page) {
    return new EntriesAssert(present(page, "page").entries());
  }

  /** About the entries of one step of a scroll, in its order. */
  public static EntriesAssert assertThat(AuditScroll scroll) {
    return new EntriesAssert(present(scroll, "scroll").entries());
  }

  /** About one entry. */
  public static EntryAssert assertThat(AuditEntry entry) {
    return new EntryAssert(entry);
  }

  /** Describes entries with this action. */
  public static EntryPattern entry(String action) {
    return EntryPattern.ANY.action(action);
  }

  /** Describes entries with any action. */
  public static EntryPattern anyEntry() {
    return EntryPattern.ANY;
  }

  private static <T> T present(@Nullable T actual, String kind) {
    if (actual == null) {
      throw new AssertionError("Expected a " + kind + ", but it was null.");
    }
    return actual;
  }
}
