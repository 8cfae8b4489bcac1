package dev.auditlog.test;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.internal.CheckReturnValue;
import dev.auditlog.entry.internal.Related;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an entry should be like: the fields that it names must match, and the others may be
 * anything. Null asks for a field to be absent. Values in details and changes are compared as they
 * would be logged, so a {@code LocalDate} equals its text and 1.0 equals 1. Immutable and
 * thread-safe.
 */
@CheckReturnValue
public final class EntryPattern {
  static final EntryPattern ANY = new EntryPattern(List.of());

  private final List<Expectation> expectations;

  private EntryPattern(List<Expectation> expectations) {
    this.expectations = expectations;
  }

  EntryPattern action(String action) {
    return and("action", requireNonNull(action, "action"), AuditEntry::action);
  }

  /** With this tenant. */
  public EntryPattern tenant(@Nullable String id) {
    return and("tenant", id, AuditEntry::tenant);
  }

  /** By this actor. */
  public EntryPattern actor(@Nullable String id) {
    return and("actorId", id, AuditEntry::actorId);
  }

  /** By this actor, under this name. */
  public EntryPattern actor(@Nullable String id, @Nullable String name) {
    return actor(id).and("actorName", name, AuditEntry::actorName);
  }

  /** About this resource. */
  public EntryPattern resource(@Nullable String type, @Nullable String id) {
    return resourceType(type).and("resourceId", id, AuditEntry::resourceId);
  }

  /** About this resource, under this name. */
  public EntryPattern resource(@Nullable String type, @Nullable String id, @Nullable String name) {
    return resource(type, id).and("resourceName", name, AuditEntry::resourceName);
  }

  /** About a resource of this type. */
  public EntryPattern resourceType(@Nullable String type) {
    return and("resourceType", type, AuditEntry::resourceType);
  }

  /** From this module. */
  public EntryPattern module(@Nullable String name) {
    return and("module", name, AuditEntry::module);
  }

  /** With this outcome. */
  public EntryPattern outcome(Outcome outcome) {
    return and("outcome", requireNonNull(outcome, "outcome"), AuditEntry::outcome);
  }

  /** With this subject. */
  public EntryPattern subject(@Nullable String id) {
    return and("subject", id, AuditEntry::subject);
  }

  /** Somebody really acted who has this id, or nobody if it is null. */
  public EntryPattern impersonator(@Nullable String id) {
    return and("impersonator", id, AuditEntry::impersonator);
  }

  /** This is among the related resources. */
  public EntryPattern related(String type, String id) {
    Related expected = new Related(requireNonNull(type, "type"), requireNonNull(id, "id"));
    return and(
        new Expectation(
            "related",
            expected.toJson(),
            entry -> entry.related().contains(expected),
            entry ->
                JsonTrees.shorten(
                    Objects.requireNonNullElse(Related.toJson(entry.related()), "none"))));
  }

  /** The entry is of this changeset, or of none if it is null. */
  public EntryPattern changeset(@Nullable String id) {
    return and("changeset", id, AuditEntry::changeset);
  }

  /** Made with this API key or session. */
  public EntryPattern credential(@Nullable String id) {
    return and("credential", id, AuditEntry::credential);
  }

  /** From this address. */
  public EntryPattern ip(@Nullable String text) {
    return and("ip", text, AuditEntry::ip);
  }

  /** From this user agent. */
  public EntryPattern userAgent(@Nullable String text) {
    return and("userAgent", text, AuditEntry::userAgent);
  }

  /** Caused by this request. */
  public EntryPattern requestId(@Nullable String id) {
    return and("requestId", id, AuditEntry::requestId);
  }

  /** At this time, to the microsecond. */
  public EntryPattern at(Instant time) {
    return and("occurredAt", time.truncatedTo(ChronoUnit.MICROS), AuditEntry::occurredAt);
  }

  /** With this value, which may be a whole object, in its details. Here null is JSON's null. */
  public EntryPattern detail(String jsonPointer, @Nullable Object value) {
    return and(Expectation.detail(jsonPointer, value));
  }

  /** With this field changed from one value to another. Null is also the absent side. */
  public EntryPattern changed(String jsonPointer, @Nullable Object before, @Nullable Object after) {
    return and(Expectation.change(jsonPointer, before, after));
  }

  /** With no change to this field or to any part of it. */
  public EntryPattern unchanged(String jsonPointer) {
    return and(Expectation.noChange(jsonPointer));
  }

  @Override
  public String toString() {
    return expectations.isEmpty()
        ? "any entry"
        : expectations.stream()
            .map(e -> e.field() + " " + e.expected())
            .collect(Collectors.joining(", "));
  }

  boolean matches(AuditEntry entry) {
    return expectations.stream().allMatch(expectation -> expectation.holds().test(entry));
  }

  List<String> differences(AuditEntry entry) {
    return expectations.stream()
        .filter(e -> !e.holds().test(entry))
        .map(e -> e.difference(entry))
        .toList();
  }

  private EntryPattern and(
      String field, @Nullable Object expected, Function<AuditEntry, @Nullable Object> read) {
    return and(Expectation.equal(field, expected, read));
  }

  private EntryPattern and(Expectation expectation) {
    return new EntryPattern(Stream.concat(expectations.stream(), Stream.of(expectation)).toList());
  }
}
