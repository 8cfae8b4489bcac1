package dev.auditlog.test;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import dev.auditlog.internal.search.SoughtValues;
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
        Trees.showField(expected),
        entry -> Objects.equals(expected, read.apply(entry)),
        entry -> Trees.showField(read.apply(entry)));
  }

  static Expectation detail(String pointer, @Nullable Object value) {
    Object expected = SoughtValues.asLogged(value);
    List<String> steps = Trees.steps(pointer);
    Function<AuditEntry, @Nullable Object> read = entry -> Trees.at(Trees.details(entry), steps);
    return new Expectation(
        "detail " + pointer,
        Trees.show(expected),
        entry -> Trees.same(expected, read.apply(entry)),
        entry -> Trees.show(read.apply(entry)));
  }

  static Expectation change(String pointer, @Nullable Object before, @Nullable Object after) {
    Transition expected =
        new Transition(SoughtValues.asLogged(before), SoughtValues.asLogged(after));
    List<String> steps = Trees.steps(pointer);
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
    List<String> steps = Trees.steps(pointer);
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
        : Trees.shorten("changes at " + String.join(", ", paths));
  }

  String difference(AuditEntry entry) {
    return field + ": expected " + expected + " but found " + actual.apply(entry);
  }
}
