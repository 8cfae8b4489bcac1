package dev.auditlog.test;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import dev.auditlog.entry.internal.JsonTree;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts of failure messages that show entries. */
final class FailureMessages {
  private static final int NEAREST = 3;
  private static final int LISTED = 10;

  private FailureMessages() {}

  static String list(List<AuditEntry> entries) {
    String lines =
        entries.stream().limit(LISTED).map(FailureMessages::line).collect(Collectors.joining());
    return entries.size() <= LISTED
        ? lines
        : lines + "\n  and " + (entries.size() - LISTED) + " more";
  }

  /** The entries that differ from the pattern in the fewest fields, and how they differ. */
  static String nearest(EntryPattern pattern, List<AuditEntry> entries) {
    if (entries.isEmpty()) {
      return "There are no entries.";
    }
    record Candidate(AuditEntry entry, int distance) {}
    return entries.stream()
        .map(entry -> new Candidate(entry, pattern.differences(entry).size()))
        .sorted(Comparator.comparingInt(Candidate::distance))
        .limit(NEAREST)
        .map(candidate -> differences(pattern, candidate.entry()))
        .collect(Collectors.joining("", "The nearest of " + entries.size() + ":", ""));
  }

  static String differences(EntryPattern pattern, AuditEntry entry) {
    return explained(entry, pattern.differences(entry));
  }

  /** The entry and the places in it that hold the text, or nothing if there are none. */
  static String occurrences(String text, AuditEntry entry) {
    Map<?, ?> fields = (Map<?, ?>) requireNonNull(JsonTree.parseSpelled(entry.toJson()));
    Stream<String> places =
        fields.entrySet().stream()
            .flatMap(
                field ->
                    switch (String.valueOf(field.getKey())) {
                      // What the library made itself could hold a short secret by chance.
                      case "id", "occurredAt", "durationMicros", "outcome", "truncated", "erased" ->
                          Stream.empty();
                      case "actor", "resource" ->
                          ((Map<?, ?>) field.getValue())
                              .entrySet().stream()
                                  .flatMap(
                                      part ->
                                          JsonTrees.placesOf(
                                              text,
                                              part.getValue(),
                                              field.getKey() + "/" + part.getKey()));
                      case "changes" ->
                          entry.changes().stream()
                              .filter(change -> mentions(change, text))
                              .map(change -> "change " + change.path());
                      default ->
                          JsonTrees.placesOf(
                              text, field.getValue(), String.valueOf(field.getKey()));
                    });
    List<String> notes =
        places.limit(LISTED).map(place -> "found in " + JsonTrees.shorten(place)).toList();
    return notes.isEmpty() ? "" : explained(entry, notes);
  }

  private static boolean mentions(Change change, String text) {
    List<@Nullable Object> parts =
        Arrays.asList(
            change.path(), JsonTrees.steps(change.path()), change.before(), change.after());
    return JsonTrees.placesOf(text, parts, "").findAny().isPresent();
  }

  private static String explained(AuditEntry entry, List<String> notes) {
    return line(entry) + notes.stream().map(note -> "\n    " + note).collect(Collectors.joining());
  }

  private static String line(AuditEntry entry) {
    return "\n  " + JsonTrees.shorten(entry.toJson());
  }
}
