package dev.auditlog.entry;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.JsonTree;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened. Immutable and thread-safe, with value equality: what logging returns
 * equals what a query later returns. An absent field is null, never empty text.
 */
public sealed interface AuditEntry permits Entry {
  /** A UUIDv7 that carries the entry's time. */
  UUID id();

  /** When it happened, to the microsecond. */
  Instant occurredAt();

  /** The tenant whose log this belongs to. */
  @Nullable String tenant();

  /** Who acted. */
  @Nullable String actorId();

  /** The actor's name at the time. */
  @Nullable String actorName();

  /** What was done, such as {@code booking.updated}. */
  String action();

  /** The part of the application that did it. */
  @Nullable String module();

  /** The kind of thing acted on. */
  @Nullable String resourceType();

  /** The thing acted on. */
  @Nullable String resourceId();

  /** The resource's name at the time. */
  @Nullable String resourceName();

  /** How it ended. */
  Outcome outcome();

  /** The details as compact JSON, exactly as stored. */
  @Nullable String detailsJson();

  /** The changes as a compact JSON array, exactly as stored. */
  @Nullable String changesJson();

  /** The client's address as it was given, which need not be an IP address. */
  @Nullable String ip();

  /** The client's user agent. */
  @Nullable String userAgent();

  /** The request that caused the entry. */
  @Nullable String requestId();

  /** Which API key or session the actor used. */
  @Nullable String credential();

  /** Whose personal data this is. */
  @Nullable String subject();

  /** Who really acted, when somebody acted as the actor. */
  @Nullable String impersonator();

  /** Other resources whose trails show this entry; empty if there are none. */
  List<RelatedResource> related();

  /** What the entries of one transaction share. */
  @Nullable String changeset();

  /** How long the work took, in microseconds. */
  @Nullable Long durationMicros();

  /** The fields that were cut, named and ordered as the CSV columns are. */
  List<String> truncated();

  /** The fields whose key was destroyed, named and ordered as the CSV columns are. */
  List<String> erased();

  /**
   * The details as an immutable tree of maps, lists, strings, booleans, nulls and exact numbers;
   * empty if there are none. Details that are no JSON object appear under the key {@code "value"}.
   *
   * <p>A whole number is the smallest of {@code Integer}, {@code Long} and {@code BigInteger} that
   * holds it, and any other a {@code BigDecimal}. One with over 1,000 characters, or with an
   * exponent beyond 9,999, is a {@code Number} whose {@code toString()} is its spelling. Each call
   * parses the text again.
   */
  Map<String, @Nullable Object> details();

  /** What changed, field by field; empty if nothing did. Each call parses the text again. */
  List<Change> changes();

  /** The entry as one line of JSON, with absent fields left out. */
  String toJson();

  /**
   * What {@link #toJson()} gives, as an immutable tree like {@link #details()}. Jackson 2 and 3
   * write an entry so.
   */
  @JsonValue
  @SuppressWarnings({
    "unchecked",
    "exports"
  }) // The tree's keys are text, and a reader needs no Jackson.
  default Map<String, @Nullable Object> toMap() {
    return (Map<String, @Nullable Object>) requireNonNull(JsonTree.parse(toJson()));
  }
}
