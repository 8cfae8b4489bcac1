package dev.auditlog.transfer.internal.mapping;

import dev.auditlog.entry.Outcome;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.Mapping;
import dev.auditlog.transfer.internal.reading.ValuePath;
import dev.auditlog.transfer.internal.text.FieldText;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mapping's settings. None is changed once its copy has been handed out. */
public final class MappingRules implements Mapping {
  public static final Mapping DEFAULTS = new MappingRules();

  private static final Map<Field, List<ValuePath>> OWN_NAMES = ownNames();

  final Map<Field, List<ValuePath>> named = new EnumMap<>(Field.class);
  final Map<Field, String> fallbacks = new EnumMap<>(Field.class);
  final Set<Field> fixed = EnumSet.noneOf(Field.class);
  final Map<String, Outcome> outcomes = new HashMap<>();
  final Set<String> absent = new HashSet<>();
  List<ValuePath> sourceId = List.of();
  List<ValuePath> failureSigns = List.of();
  List<ValuePath> timeOfDay = List.of();
  List<String> columns = List.of();
  @Nullable ValuePath recordsAt;
  @Nullable Boolean backslashEscapes;
  ZoneId zone = ZoneOffset.UTC;
  @Nullable DateOrder dateOrder;
  @Nullable DateTimeFormatter timeFormat;
  @Nullable Instant undated;
  @Nullable Charset charset;
  String separators = ",;\t|";

  private MappingRules() {}

  /** Where each field is looked for. A source that was named is no other field's by its name. */
  Map<Field, List<ValuePath>> sources() {
    Set<List<String>> claimed = namedSources().map(ValuePath::folded).collect(Collectors.toSet());
    Map<Field, List<ValuePath>> sources = new EnumMap<>(named);
    OWN_NAMES.forEach(
        (field, own) ->
            sources.putIfAbsent(
                field, own.stream().filter(each -> !claimed.contains(each.folded())).toList()));
    return sources;
  }

  /** False for a field that is read only from our own records. */
  boolean isSoughtInAnyFile(Field field) {
    return named.containsKey(field) || !FieldText.LATER.contains(field);
  }

  /** All sources that the mapping names for a record. */
  Stream<ValuePath> namedSources() {
    return Stream.concat(named.values().stream(), Stream.of(sourceId, failureSigns, timeOfDay))
        .flatMap(List::stream);
  }

  @Override
  public Mapping map(Field field, String... sources) {
    return with(copy -> copy.named.put(Require.notNull(field, "field"), locators(sources)));
  }

  @Override
  public Mapping without(Field field) {
    return with(copy -> copy.named.put(Require.notNull(field, "field"), List.of()));
  }

  @Override
  public Mapping orElse(Field field, String text) {
    Require.that(
        Require.notNull(field, "field") != Field.ID && field != Field.OCCURRED_AT,
        "field must not be ID or OCCURRED_AT. For records with no time, use undated(Instant).");
    return with(copy -> copy.fallbacks.put(field, Require.notBlank(text, "text")));
  }

  @Override
  public Mapping fixed(Field field, String text) {
    return ((MappingRules) orElse(field, text)).with(copy -> copy.fixed.add(field));
  }

  @Override
  public Mapping sourceId(String... sources) {
    return with(copy -> copy.sourceId = locators(sources));
  }

  @Override
  public Mapping outcome(Outcome outcome, String... spellings) {
    Require.notNull(outcome, "outcome");
    List<String> words = texts(spellings, "spellings");
    return with(copy -> words.forEach(word -> copy.outcomes.put(FieldParsers.word(word), outcome)));
  }

  @Override
  public Mapping failureIfPresent(String... sources) {
    return with(copy -> copy.failureSigns = locators(sources));
  }

  @Override
  public Mapping timeOfDay(String source) {
    return with(copy -> copy.timeOfDay = List.of(ValuePath.of(Require.notBlank(source, "source"))));
  }

  @Override
  public Mapping absent(String... texts) {
    return with(copy -> copy.absent.addAll(texts(texts, "texts")));
  }

  @Override
  public Mapping zone(ZoneId zone) {
    return with(copy -> copy.zone = Require.notNull(zone, "zone"));
  }

  @Override
  public Mapping dayFirst() {
    return with(copy -> copy.dateOrder = DateOrder.DAY_FIRST);
  }

  @Override
  public Mapping monthFirst() {
    return with(copy -> copy.dateOrder = DateOrder.MONTH_FIRST);
  }

  @Override
  public Mapping timeFormat(DateTimeFormatter format) {
    return with(copy -> copy.timeFormat = Require.notNull(format, "format"));
  }

  @Override
  public Mapping undated(Instant time) {
    return with(copy -> copy.undated = EntryRules.time(Require.notNull(time, "time"), "time"));
  }

  @Override
  public Mapping charset(Charset charset) {
    return with(copy -> copy.charset = Require.notNull(charset, "charset"));
  }

  @Override
  public Mapping separator(char separator) {
    Require.that("\"\r\n".indexOf(separator) < 0, "separator must not be a quote or a line end.");
    return with(copy -> copy.separators = String.valueOf(separator));
  }

  @Override
  public Mapping columns(String... names) {
    return with(copy -> copy.columns = texts(names, "names"));
  }

  @Override
  public Mapping backslashEscapes(boolean escaped) {
    return with(copy -> copy.backslashEscapes = escaped);
  }

  @Override
  public Mapping recordsAt(String source) {
    return with(copy -> copy.recordsAt = ValuePath.of(Require.notBlank(source, "source")));
  }

  private MappingRules with(Consumer<MappingRules> change) {
    MappingRules copy = new MappingRules();
    copy.named.putAll(named);
    copy.fallbacks.putAll(fallbacks);
    copy.fixed.addAll(fixed);
    copy.outcomes.putAll(outcomes);
    copy.absent.addAll(absent);
    copy.sourceId = sourceId;
    copy.failureSigns = failureSigns;
    copy.timeOfDay = timeOfDay;
    copy.columns = columns;
    copy.recordsAt = recordsAt;
    copy.backslashEscapes = backslashEscapes;
    copy.zone = zone;
    copy.dateOrder = dateOrder;
    copy.timeFormat = timeFormat;
    copy.undated = undated;
    copy.charset = charset;
    copy.separators = separators;
    change.accept(copy);
    return copy;
  }

  private static List<ValuePath> locators(String[] sources) {
    return texts(sources, "sources").stream().map(ValuePath::of).toList();
  }

  private static List<String> texts(String[] texts, String name) {
    Require.that(Require.notNull(texts, name).length > 0, name + " must have at least one text.");
    return Arrays.stream(texts).map(text -> Require.notBlank(text, "Each of " + name)).toList();
  }

  private static Map<Field, List<ValuePath>> ownNames() {
    Map<Field, String> nested =
        Map.of(
            Field.ACTOR_ID, "/actor/id",
            Field.ACTOR_NAME, "/actor/name",
            Field.RESOURCE_TYPE, "/resource/type",
            Field.RESOURCE_ID, "/resource/id",
            Field.RESOURCE_NAME, "/resource/name");
    Map<Field, List<ValuePath>> names = new EnumMap<>(Field.class);
    for (Field field : Field.values()) {
      names.put(
          field,
          Stream.concat(Stream.ofNullable(nested.get(field)), Stream.of(field.column()))
              .map(ValuePath::of)
              .toList());
    }
    return names;
  }
}
