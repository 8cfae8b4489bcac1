package dev.auditlog.test;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import dev.auditlog.internal.search.SearchValues;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a pattern asks of an entry.
 *
 * @param field what is looked at
 * @param expected what it should be, for a message
 * @param holds whether an entry has that
 * @param actual what an entry has, for a message
 */
record Expectation(
    String field,
    String expected,
    Predicate<AuditEntry> holds,
    Function<AuditEntry, String> actual) {
  static Expectation equal(
      String field, @Nullable Object expected, Function<AuditEntry, @Nullable Object> read) {
    return new Expectation(
        field,
        JsonTrees.showField(expected),
        entry -> Objects.equals(expected, read.apply(entry)),
        entry -> JsonTrees.showField(read.apply(entry)));
  }

  static Expectation detail(String pointer, @Nullable Object value) {
    Object expected = SearchValues.asLogged(value);
    List<String> steps = JsonTrees.steps(pointer);
    Function<AuditEntry, @Nullable Object> read =
        entry -> JsonTrees.at(JsonTrees.details(entry), steps);
    return new Expectation(
        "detail " + pointer,
        JsonTrees.show(expected),
        entry -> JsonTrees.same(expected, read.apply(entry)),
        entry -> JsonTrees.show(read.apply(entry)));
  }

  static Expectation change(String pointer, @Nullable Object before, @Nullable Object after) {
    Transition expected =
        new Transition(SearchValues.asLogged(before), SearchValues.asLogged(after));
    List<String> steps = JsonTrees.steps(pointer);
    return new Expectation(
        "change " + pointer,
        expected.toString(),
        entry -> Transition.at(entry, steps).filter(expected::sameAs).isPresent(),
        entry ->
            Transition.at(entry, steps)
                .map(Transition::toString)
                .orElseGet(() -> changedPaths(entry)));
  }

  static Expectation noChange(String pointer) {
    List<String> steps = JsonTrees.steps(pointer);
    return new Expectation(
        "change " + pointer,
        "none",
        entry ->
            Transition.at(entry, steps).isEmpty()
                && entry.changes().stream()
                    .noneMatch(change -> change.path().startsWith(pointer + "/")),
        entry ->
            Transition.at(entry, steps)
                .map(Transition::toString)
                .orElseGet(() -> changedPaths(entry)));
  }

  private static String changedPaths(AuditEntry entry) {
    List<String> paths = entry.changes().stream().map(Change::path).toList();
    return paths.isEmpty()
        ? "no change at all"
        : JsonTrees.shorten("changes at " + String.join(", ", paths));
  }

  String difference(AuditEntry entry) {
    return field + ": expected " + expected + " but found " + actual.apply(entry);
  }
}
