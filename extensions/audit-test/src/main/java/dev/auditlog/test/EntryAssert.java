package dev.auditlog.test;

import dev.auditlog.entry.AuditEntry;
import org.assertj.core.api.AbstractObjectAssert;
import org.jspecify.annotations.Nullable;

/** Assertions about one entry. Not thread-safe. */
public final class EntryAssert extends AbstractObjectAssert<EntryAssert, AuditEntry> {
  EntryAssert(AuditEntry entry) {
    super(entry, EntryAssert.class);
  }

  /** The entry matches the pattern. */
  public EntryAssert isLike(EntryPattern pattern) {
    isNotNull();
    if (!pattern.matches(actual)) {
      throw failure(
          "Expected an entry like%n  %s%nbut it differs:%s",
          pattern, FailureMessages.differences(pattern, actual));
    }
    return this;
  }

  /** See {@link EntryPattern#detail}. */
  public EntryAssert hasDetail(String jsonPointer, @Nullable Object value) {
    return isLike(EntryPattern.ANY.detail(jsonPointer, value));
  }

  /** See {@link EntryPattern#changed}. */
  public EntryAssert hasChange(
      String jsonPointer, @Nullable Object before, @Nullable Object after) {
    return isLike(EntryPattern.ANY.changed(jsonPointer, before, after));
  }

  /** See {@link EntryPattern#unchanged}. */
  public EntryAssert hasNoChange(String jsonPointer) {
    return isLike(EntryPattern.ANY.unchanged(jsonPointer));
  }

  /** See {@link EntriesAssert#doesNotContainText}. */
  public EntryAssert doesNotContainText(String text) {
    isNotNull();
    String found = FailureMessages.occurrences(text, actual);
    if (!found.isEmpty()) {
      throw failure("Expected %s to appear nowhere, but it does:%s", JsonTrees.show(text), found);
    }
    return this;
  }
}
