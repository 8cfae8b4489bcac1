package dev.auditlog.test;

import dev.auditlog.entry.AuditEntry;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractAssert;

/** Assertions about the entries of a logger, a query or a page. Not thread-safe. */
public final class EntriesAssert extends AbstractAssert<EntriesAssert, List<AuditEntry>> {
  EntriesAssert(List<AuditEntry> entries) {
    super(entries, EntriesAssert.class);
  }

  /** Exactly one entry matches. Further assertions are about that entry. */
  public EntryAssert hasExactlyOne(EntryPattern pattern) {
    hasExactly(1, pattern);
    return new EntryAssert(matching(pattern).get(0)).as(info.description());
  }

  /** No entry matches. */
  public EntriesAssert hasNone(EntryPattern pattern) {
    return hasExactly(0, pattern);
  }

  /** Exactly this many entries match. */
  public EntriesAssert hasExactly(int count, EntryPattern pattern) {
    List<AuditEntry> found = matching(pattern);
    if (found.size() != count) {
      String evidence =
          found.isEmpty()
              ? "none. " + FailureMessages.nearest(pattern, actual)
              : found.size() + ":" + FailureMessages.list(found);
      throw failure("Expected %s like%n  %s%nbut found %s", entries(count), pattern, evidence);
    }
    return this;
  }

  /** Entries like these occur in this order. Others may stand before, between and after them. */
  public EntriesAssert hasInOrder(EntryPattern... patterns) {
    int next = 0;
    for (int i = 0; i < patterns.length; i++) {
      while (next < actual.size() && !patterns[i].matches(actual.get(next))) {
        next++;
      }
      if (next++ == actual.size()) {
        String evidence =
            matching(patterns[i]).isEmpty()
                ? "none. " + FailureMessages.nearest(patterns[i], actual)
                : "it only earlier. The order is:" + FailureMessages.list(matching(patterns));
        throw failure(
            "Expected, as number %s of %s in order, an entry like%n  %s%nbut found %s",
            i + 1, patterns.length, patterns[i], evidence);
      }
    }
    return this;
  }

  /** There are entries like these, in this order, and no others. */
  public EntriesAssert containsExactly(EntryPattern... patterns) {
    hasInOrder(patterns);
    return hasSize(patterns.length);
  }

  /** There are this many entries. */
  public EntriesAssert hasSize(int size) {
    if (actual.size() != size) {
      String evidence =
          actual.isEmpty() ? "none." : actual.size() + ":" + FailureMessages.list(actual);
      throw failure("Expected %s, but found %s", entries(size), evidence);
    }
    return this;
  }

  /** There are no entries. */
  public EntriesAssert isEmpty() {
    return hasSize(0);
  }

  /**
   * The text, in exactly this case, is in nothing that the application logged: no text field, and
   * no key or value of the details or changes, however JSON escapes it.
   */
  public EntriesAssert doesNotContainText(String text) {
    String found =
        actual.stream()
            .map(entry -> FailureMessages.occurrences(text, entry))
            .filter(report -> !report.isEmpty())
            .limit(10)
            .collect(Collectors.joining());
    if (!found.isEmpty()) {
      throw failure("Expected %s to appear nowhere, but it does:%s", JsonTrees.show(text), found);
    }
    return this;
  }

  private List<AuditEntry> matching(EntryPattern... patterns) {
    return actual.stream()
        .filter(entry -> Stream.of(patterns).anyMatch(pattern -> pattern.matches(entry)))
        .toList();
  }

  private static String entries(int count) {
    return count == 0
        ? "no entry"
        : count == 1 ? "exactly 1 entry" : "exactly " + count + " entries";
  }
}
