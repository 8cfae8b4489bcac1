package dev.auditlog.cli.internal.transfer;

import dev.auditlog.cli.internal.command.Converters;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.command.Spelling;
import dev.auditlog.entry.Outcome;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.Mapping;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A {@link Mapping}, with an option for each of its methods and by that method's name. */
final class MappingOptions {
  @Option(
      names = "--map",
      paramLabel = "FIELD=SOURCE",
      description =
          "Reads a field, such as actorId, from a column or a JSON Pointer. Repeated for one field, the first source that has a value counts.")
  List<String> map = new ArrayList<>();

  @Option(
      names = "--without",
      paramLabel = "FIELD",
      description = "Keeps a column of that name in the details.")
  List<String> without = new ArrayList<>();

  @Option(
      names = "--or-else",
      paramLabel = "FIELD=TEXT",
      description = "A value for records that have none.")
  List<String> orElse = new ArrayList<>();

  @Option(
      names = "--fixed",
      paramLabel = "FIELD=TEXT",
      description = "A value for all records, such as tenant=org_1.")
  List<String> fixed = new ArrayList<>();

  @Option(
      names = "--source-id",
      paramLabel = "SOURCE",
      description = "The other system's id for the record.")
  List<String> sourceId = new ArrayList<>();

  @Option(
      names = "--outcome",
      paramLabel = "OUTCOME=WORD",
      description = "Another word for an outcome, such as failure=rejected.")
  List<String> outcome = new ArrayList<>();

  @Option(
      names = "--failure-if-present",
      paramLabel = "SOURCE",
      description = "Any value there makes the record a failure.")
  List<String> failureIfPresent = new ArrayList<>();

  @Option(
      names = "--absent",
      paramLabel = "TEXT",
      description = "Text that means no value, such as NULL.")
  List<String> absent = new ArrayList<>();

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      converter = Converters.Zone.class,
      description = "The zone of times with no offset. Default: UTC")
  @Nullable ZoneId zone;

  @Option(names = "--day-first", description = "Reads 03/04/2026 as 3 April.")
  boolean dayFirst;

  @Option(names = "--month-first", description = "Reads 03/04/2026 as 4 March.")
  boolean monthFirst;

  @Option(
      names = "--time-format",
      paramLabel = "PATTERN",
      description = "A pattern of Java's DateTimeFormatter, such as 'dd MMM yyyy HH:mm'.")
  @Nullable String timeFormat;

  @Option(
      names = "--time-of-day",
      paramLabel = "SOURCE",
      description = "The time of day, where it stands apart from the date.")
  @Nullable String timeOfDay;

  @Option(
      names = "--undated",
      paramLabel = "TIME",
      description = "The time of records that have no readable one.")
  @Nullable String undated;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "Names the columns of a file with no header.")
  List<String> columns = new ArrayList<>();

  @Option(names = "--charset", paramLabel = "NAME", description = "Such as windows-1251.")
  @Nullable String charset;

  @Option(
      names = "--separator",
      paramLabel = "CHARACTER",
      description = "If it is no comma, semicolon, tab or bar.")
  @Nullable String separator;

  @Option(
      names = "--backslash-escapes",
      negatable = true,
      description = "Whether cells are escaped as in a database's tab dump.")
  @Nullable Boolean backslashEscapes;

  @Option(
      names = "--records-at",
      paramLabel = "SOURCE",
      description = "The array of records in a JSON object.")
  @Nullable String recordsAt;

  Mapping read() {
    return withForm(withTimes(withFields(Mapping.defaults())));
  }

  private Mapping withFields(Mapping start) {
    Mapping mapping = start;
    for (Map.Entry<Field, List<String>> each : grouped(Field.class, map, "--map").entrySet()) {
      mapping = mapping.map(each.getKey(), each.getValue().toArray(String[]::new));
    }
    for (String name : without) {
      mapping = mapping.without(Spelling.constant(Field.class, name, "--without"));
    }
    for (Map.Entry<Field, List<String>> each :
        grouped(Field.class, orElse, "--or-else").entrySet()) {
      mapping = mapping.orElse(each.getKey(), only(each, "--or-else"));
    }
    for (Map.Entry<Field, List<String>> each : grouped(Field.class, fixed, "--fixed").entrySet()) {
      mapping = mapping.fixed(each.getKey(), only(each, "--fixed"));
    }
    for (Map.Entry<Outcome, List<String>> each :
        grouped(Outcome.class, outcome, "--outcome").entrySet()) {
      mapping = mapping.outcome(each.getKey(), each.getValue().toArray(String[]::new));
    }
    mapping = withAll(mapping, sourceId, Mapping::sourceId);
    mapping = withAll(mapping, failureIfPresent, Mapping::failureIfPresent);
    return withAll(mapping, absent, Mapping::absent);
  }

  private Mapping withTimes(Mapping start) {
    Refusal.unless(!(dayFirst && monthFirst), "Give --day-first or --month-first, not both.");
    Mapping mapping = dayFirst ? start.dayFirst() : monthFirst ? start.monthFirst() : start;
    mapping = with(mapping, zone, Mapping::zone);
    mapping = with(mapping, timeOfDay, Mapping::timeOfDay);
    mapping = with(mapping, timeFormat, (before, pattern) -> before.timeFormat(formatter(pattern)));
    return with(mapping, undated, (before, time) -> before.undated(instant(time)));
  }

  private Mapping withForm(Mapping start) {
    Refusal.unless(
        separator == null || separator.length() == 1, "--separator must be one character.");
    Mapping mapping = withAll(start, columns, Mapping::columns);
    mapping = with(mapping, separator, (before, text) -> before.separator(text.charAt(0)));
    mapping = with(mapping, charset, (before, name) -> before.charset(charset(name)));
    mapping = with(mapping, backslashEscapes, Mapping::backslashEscapes);
    return with(mapping, recordsAt, Mapping::recordsAt);
  }

  private static <T> Mapping with(
      Mapping mapping, @Nullable T value, BiFunction<Mapping, T, Mapping> method) {
    return value == null ? mapping : method.apply(mapping, value);
  }

  private static Mapping withAll(
      Mapping mapping, List<String> values, BiFunction<Mapping, String[], Mapping> method) {
    return values.isEmpty() ? mapping : method.apply(mapping, values.toArray(String[]::new));
  }

  private static <E extends Enum<E>> Map<E, List<String>> grouped(
      Class<E> type, List<String> pairs, String option) {
    Map<E, List<String>> values = new EnumMap<>(type);
    for (String pair : pairs) {
      int sign = pair.indexOf('=');
      Refusal.unless(sign > 0, option + " takes a name, an equals sign and a value.");
      values
          .computeIfAbsent(
              Spelling.constant(type, pair.substring(0, sign), option), name -> new ArrayList<>())
          .add(pair.substring(sign + 1));
    }
    return values;
  }

  private static String only(Map.Entry<Field, List<String>> values, String option) {
    Refusal.unless(
        values.getValue().size() == 1, option + " names " + values.getKey().column() + " twice.");
    return values.getValue().get(0);
  }

  private static DateTimeFormatter formatter(String pattern) {
    try {
      return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    } catch (IllegalArgumentException e) {
      throw new Refusal("--time-format is no pattern of DateTimeFormatter: " + e.getMessage(), e);
    }
  }

  private Instant instant(String text) {
    try {
      return text.contains("T")
          ? OffsetDateTime.parse(text).toInstant()
          : LocalDate.parse(text).atStartOfDay(zone == null ? ZoneOffset.UTC : zone).toInstant();
    } catch (DateTimeParseException e) {
      throw new Refusal(
          "--undated must be a day or a time, such as 2026-02-20 or 2026-02-20T14:30:00Z.", e);
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new Refusal("--charset must name an encoding, such as UTF-8 or windows-1251.", e);
    }
  }
}
