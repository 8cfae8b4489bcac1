package dev.auditlog.transfer.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.RelatedResource;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.entry.internal.Related;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.internal.reading.FileError;
import dev.auditlog.transfer.internal.reading.FileRecord;
import dev.auditlog.transfer.internal.reading.JsonBoundaries;
import dev.auditlog.transfer.internal.reading.RecordValues;
import dev.auditlog.transfer.internal.reading.ValuePath;
import dev.auditlog.transfer.internal.text.WhiteSpace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns one record into an entry, by a mapping. Serves one thread, once. */
final class RecordMapper {
  private static final Pattern FIELD_AT_FAULT =
      Pattern.compile(
          "\\b(tenant|action|details|changes|truncated|erased|impersonator|related|changeset)\\b");

  private static final Pattern NOTHING = Pattern.compile("\\s*+(?:\\[\\s*+]|\\{\\s*+})?\\s*+");

  private final FileRecord record;
  private final FilePass reading;
  private final MappingRules rules;
  private final boolean firstRelease;
  private final FileTimes times;
  private final Map<Field, RecordValues.Member> used = new EnumMap<>(Field.class);

  /** The field in hand, which a fault is blamed on. */
  private Field current = Field.ID;

  private boolean hasOwnId;
  private boolean timeIsReadAnew;

  RecordMapper(FileRecord record, FilePass reading) {
    this(record, reading, false);
  }

  private RecordMapper(FileRecord record, FilePass reading, boolean firstRelease) {
    this.firstRelease = firstRelease;
    this.times = firstRelease ? reading.firstReleaseTimes : reading.times;
    this.record = record;
    this.reading = reading;
    this.rules = reading.rules;
  }

  /** The texts in the record that may be its time. */
  List<String> timeTexts() {
    return candidates(reading.sourcesOf(Field.OCCURRED_AT)).stream()
        .map(member -> member.text)
        .toList();
  }

  MappedEntry run(EntryRules intake) {
    MappedEntry mapped = map(intake);
    if (!timeIsReadAnew && record.escaped() == null) {
      return mapped;
    }
    try {
      return mapped.firstReadAs(
          new RecordMapper(record.asFirstRead(), reading, true).map(intake).unmasked());
    } catch (FileError refusedThen) {
      return mapped;
    }
  }

  private MappedEntry map(EntryRules intake) {
    try {
      UUID ownId = ownId();
      Instant time = ownId == null ? time() : timeOf(ownId);
      String tenant = text(Field.TENANT);
      UUID id = ownId != null ? ownId : sourcedId(time, tenant);
      Entry entry =
          fields(id == null ? EntryIds.fromSource(time, null, "") : id, time)
              .tenant(tenant)
              .build();
      return new MappedEntry(
          admit(entry, intake), id != null, id == null ? "" : place(Field.ID), entry, entry);
    } catch (InvalidArgumentException e) {
      throw FileError.inRecord(place(current), String.valueOf(e.getMessage()));
    }
  }

  private Entry.Builder fields(UUID id, Instant time) {
    String action = text(Field.ACTION);
    Require.that(
        action != null && !action.isBlank(),
        "The record has no action. Name its source with Mapping.map, or a stand-in with Mapping.orElse.");
    return Entry.builder(id, time, requireNonNull(action))
        .actorId(text(Field.ACTOR_ID))
        .actorName(text(Field.ACTOR_NAME))
        .module(text(Field.MODULE))
        .resourceType(text(Field.RESOURCE_TYPE))
        .resourceId(text(Field.RESOURCE_ID))
        .resourceName(text(Field.RESOURCE_NAME))
        .outcome(outcome())
        .ip(text(Field.IP))
        .userAgent(text(Field.USER_AGENT))
        .requestId(text(Field.REQUEST_ID))
        .credential(text(Field.CREDENTIAL))
        .subject(text(Field.SUBJECT))
        .durationMicros(typed(Field.DURATION_MICROS).map(FieldParsers::duration).orElse(null))
        .truncated(FieldParsers.names(Objects.requireNonNullElse(take(Field.TRUNCATED), "")))
        .erased(FieldParsers.names(Objects.requireNonNullElse(take(Field.ERASED), "")))
        .impersonator(text(Field.IMPERSONATOR))
        .related(related())
        .changeset(text(Field.CHANGESET))
        .changesJson(changes())
        .detailsJson(details());
  }

  private Outcome outcome() {
    Outcome named =
        typed(Field.OUTCOME)
            .map(word -> FieldParsers.outcome(word, rules.outcomes))
            .orElse(Outcome.SUCCESS);
    boolean failed =
        candidates(rules.failureSigns).stream()
            .anyMatch(member -> !NOTHING.matcher(member.text).matches());
    return failed && named == Outcome.SUCCESS ? Outcome.FAILURE : named;
  }

  private Entry admit(Entry entry, EntryRules intake) {
    try {
      return intake.admit(entry);
    } catch (InvalidArgumentException e) {
      Matcher named = FIELD_AT_FAULT.matcher(String.valueOf(e.getMessage()));
      current = named.find() ? Field.valueOf(named.group(1).toUpperCase(Locale.ROOT)) : Field.ID;
      Require.that(
          current != Field.TENANT || entry.tenant() != null,
          "This logger requires a tenant. Name its source with Mapping.map, or give one with Mapping.fixed.");
      throw current == Field.CHANGES
          ? new InvalidArgumentException(e.getMessage() + keepInDetails())
          : e;
    }
  }

  private @Nullable UUID ownId() {
    RecordValues.Member member = first(Field.ID);
    if (member == null) {
      return null;
    }
    UUID id = FieldParsers.ownId(member.text);
    // Another system's id is a column like any other, but among ours it is a damaged one.
    boolean mustBeOurs = record.exported() || rules.named.containsKey(Field.ID);
    Require.that(
        (id != null || !mustBeOurs) && reading.idsStayOfOneKind(id != null),
        "The ids must all be those of an export, which are UUIDs of version 7. For another system's ids use Mapping.sourceId, or Mapping.without(Field.ID).");
    if (id != null) {
      member.take();
      hasOwnId = true;
      rules.sourceId.forEach(reading::saw);
    }
    return id;
  }

  private Instant timeOf(UUID id) {
    String text = text(Field.OCCURRED_AT);
    Require.that(text != null, "The record has an id but no time.");
    Instant time = EntryIds.timeOf(id).orElse(null);
    if (time == null || !times.agrees(requireNonNull(text), time)) {
      Require.that(times.isTime(requireNonNull(text)), unreadableTime());
      throw new InvalidArgumentException(
          "The id disagrees with this time, so one of them was changed. If the ids are another system's, use Mapping.sourceId.");
    }
    return time;
  }

  private Instant time() {
    boolean written = first(Field.OCCURRED_AT) != null;
    for (ValuePath source : reading.sourcesOf(Field.OCCURRED_AT)) {
      for (RecordValues.Member member : candidates(List.of(source))) {
        used.put(Field.OCCURRED_AT, member);
        Instant time = firstRelease ? null : SplitTime.take(record.members(), source, member);
        timeIsReadAnew |= time != null || NamedZone.in(member.text) != null;
        time = time == null ? takeTime(member) : time;
        if (time != null) {
          return time;
        }
      }
    }
    if (rules.undated == null) {
      throw new InvalidArgumentException(
          written
              ? unreadableTime()
              : "The record has no time. Name its source with Mapping.map, or a stand-in with Mapping.undated.");
    }
    if (!firstRelease) {
      reading.assumptions.add("Records with no readable time were given the mapping's.");
    }
    return rules.undated;
  }

  private @Nullable Instant takeTime(RecordValues.Member date) {
    List<RecordValues.Member> parts = candidates(rules.timeOfDay);
    if (parts.size() < rules.timeOfDay.size()) {
      return null;
    }
    Instant time = times.read(parts.isEmpty() ? date.text : date.text + " " + parts.get(0).text);
    if (time != null) {
      date.take();
      parts.forEach(RecordValues.Member::take);
    }
    return time;
  }

  private String unreadableTime() {
    return rules.timeFormat != null
        ? "The time does not fit Mapping.timeFormat."
        : "The time must be a real one, written like 2026-02-20T14:30:00Z or 20/02/2026 14:30, as epoch seconds or milliseconds with all their digits, or as an object of whole seconds and nanos. Name another form with Mapping.timeFormat.";
  }

  private @Nullable UUID sourcedId(Instant time, @Nullable String tenant) {
    List<RecordValues.Member> members = candidates(rules.sourceId);
    if (members.isEmpty()) {
      return null;
    }
    used.put(Field.ID, members.get(0));
    return EntryIds.fromSource(time, tenant, members.get(0).text);
  }

  private List<RelatedResource> related() {
    String json = take(Field.RELATED);
    return json == null || json.isBlank() ? List.of() : Related.listOf(JsonTree.parse(json));
  }

  private @Nullable String changes() {
    String json = take(Field.CHANGES);
    Require.that(json == null || !RecordValues.isTooDeep(json), JsonBoundaries.TOO_DEEP);
    return json == null || json.isBlank() ? null : json;
  }

  /** The record's own details, joined by all that no field took. */
  private @Nullable String details() {
    RecordValues.Member member = first(Field.DETAILS);
    String own = rules.fallbacks.get(Field.DETAILS);
    if (member != null) {
      own = DetailsAssembler.of(member, !record.columns().isEmpty(), hasOwnId);
      member.take();
    }
    Map<String, String> rest = record.members().rest();
    return rest.isEmpty() && (own == null || hasOwnId || RecordValues.opensContainer(own))
        ? own
        : DetailsAssembler.joined(own, member == null ? "details" : member.name, rest);
  }

  private Optional<String> typed(Field field) {
    return Optional.ofNullable(text(field)).filter(text -> !WhiteSpace.trim(text).isEmpty());
  }

  private @Nullable String text(Field field) {
    String text = take(field);
    RecordValues.Member member = used.get(field);
    if (member != null && member.isContainer()) {
      throw new InvalidArgumentException(
          "The value must be text or a number, not an object or array. Point into it with Mapping.map."
              + keepInDetails());
    }
    return text;
  }

  private String keepInDetails() {
    return " Mapping.without(Field." + current + ") keeps it in the details as it is.";
  }

  private @Nullable String take(Field field) {
    RecordValues.Member member = first(field);
    if (member == null) {
      return rules.fallbacks.get(field);
    }
    member.take();
    return member.text;
  }

  private RecordValues.@Nullable Member first(Field field) {
    current = field;
    if (!hasOwnId && !rules.isSoughtInAnyFile(field)) {
      return null;
    }
    List<RecordValues.Member> members = candidates(reading.sourcesOf(field));
    if (rules.fixed.contains(field)) {
      // A value that disagrees stays in the details.
      members.removeIf(member -> !member.text.equals(rules.fallbacks.get(field)));
    }
    if (members.isEmpty()) {
      return null;
    }
    used.put(field, members.get(0));
    return members.get(0);
  }

  /** The values at these sources. Those that stand for no value are dropped from the record. */
  private List<RecordValues.Member> candidates(List<ValuePath> sources) {
    List<RecordValues.Member> found = new ArrayList<>(1);
    for (ValuePath source : sources) {
      RecordValues.Member member = record.members().find(source);
      if (member != null
          || (source.steps().size() == 1 && record.columns().contains(source.folded().get(0)))) {
        reading.saw(source);
      }
      if (member != null && isAbsent(member)) {
        member.take();
      } else if (member != null) {
        found.add(member);
      }
    }
    return found;
  }

  private boolean isAbsent(RecordValues.Member member) {
    // An entry's details can be any JSON, the empty string too.
    boolean exportedString = hasOwnId && current == Field.DETAILS && !member.isJson;
    return !exportedString && (member.isEmpty() || rules.absent.contains(member.text));
  }

  private String place(Field field) {
    RecordValues.Member member = used.get(field);
    int position = member == null ? 0 : member.position;
    for (ValuePath source : reading.sourcesOf(field)) {
      position = position > 0 ? position : record.columns().indexOf(source.folded().get(0)) + 1;
    }
    return record.places().apply(position) + " (" + field.column() + ")";
  }
}
