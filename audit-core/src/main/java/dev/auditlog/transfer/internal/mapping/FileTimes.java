package dev.auditlog.transfer.internal.mapping;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.EntryRules;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One file's times. The order of day and month is the same throughout it. Not thread-safe. */
public final class FileTimes {
  private static final String SETTING = " Mapping.dayFirst() or Mapping.monthFirst() decides.";

  private final MappingRules rules;
  private final Supplier<Optional<DateOrder>> survey;
  private final Set<String> assumptions;
  private @Nullable DateOrder order;
  private boolean surveyed;
  private boolean readsZoneNames = true;

  /** Takes a way to search the whole file for its order, which it uses once at most. */
  public FileTimes(
      MappingRules rules, Supplier<Optional<DateOrder>> survey, Set<String> assumptions) {
    this.rules = rules;
    this.survey = survey;
    this.assumptions = assumptions;
    this.order = rules.dateOrder;
  }

  /** These times as 0.1.0 read them, which left a zone's name to the mapping's format. */
  static FileTimes asInFirstRelease(MappingRules rules, Supplier<Optional<DateOrder>> survey) {
    FileTimes times = new FileTimes(rules, survey, new HashSet<>());
    times.readsZoneNames = false;
    return times;
  }

  /** The only order in which the text is a time, if there is just one. */
  static Optional<DateOrder> orderShownBy(String written) {
    NamedZone zone = NamedZone.in(written);
    String text = zone == null ? written : zone.rest();
    boolean dayFirst = TimeParser.read(text, DateOrder.DAY_FIRST) != null;
    return dayFirst == (TimeParser.read(text, DateOrder.MONTH_FIRST) != null)
        ? Optional.empty()
        : Optional.of(dayFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
  }

  boolean isTime(String text) {
    return parse(text, DateOrder.DAY_FIRST) != null || parse(text, DateOrder.MONTH_FIRST) != null;
  }

  /** Whether the text agrees with the time in an entry's id, which settles the order by itself. */
  boolean agrees(String text, Instant time) {
    for (DateOrder each : DateOrder.values()) {
      WrittenTime written = parse(text, each);
      if (written != null && written.shows(time, rules.zone)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The time, or null if the text is none.
   *
   * @throws InvalidArgumentException if it is ambiguous, or out of range
   */
  public @Nullable Instant read(String text) {
    WrittenTime written =
        inZone(
            text,
            rest ->
                rules.timeFormat != null || TimeParser.orderMark(rest) == 0
                    ? withoutName(rest, DateOrder.DAY_FIRST)
                    : inOrder(rest));
    if (written == null) {
      return null;
    }
    if (written.straddlesClockChange(rules.zone)) {
      assumptions.add(
          "Times in an hour that "
              + rules.zone
              + " repeats or skips were read with the offset from before the change.");
    }
    return EntryRules.time(written.instant(rules.zone), "The time");
  }

  private @Nullable WrittenTime parse(String text, DateOrder order) {
    return inZone(text, rest -> withoutName(rest, order));
  }

  private @Nullable WrittenTime inZone(
      String text, Function<String, @Nullable WrittenTime> reader) {
    NamedZone name = readsZoneNames ? NamedZone.in(text) : null;
    if (name == null) {
      return reader.apply(text);
    }
    WrittenTime written =
        rules.timeFormat == null
            ? reader.apply(name.rest())
            : TimeParser.readNamed(text, name, rules.timeFormat);
    if (written == null || written.zone() != null) {
      return written;
    }
    ZoneId zone = name.resolve(written.local(), rules.zone);
    Require.that(
        zone != null || rules.undated != null,
        "The name of this time's zone has several meanings, as IST and CST have. Mapping.zone decides, if that zone uses the name.");
    return zone == null ? null : new WrittenTime(written.local(), zone, written.resolution());
  }

  private @Nullable WrittenTime withoutName(String text, DateOrder order) {
    return rules.timeFormat == null
        ? TimeParser.read(text, order)
        : TimeParser.read(text, rules.timeFormat);
  }

  private @Nullable WrittenTime inOrder(String text) {
    WrittenTime dayFirst = TimeParser.read(text, DateOrder.DAY_FIRST);
    WrittenTime monthFirst = TimeParser.read(text, DateOrder.MONTH_FIRST);
    if (Objects.equals(dayFirst, monthFirst)) {
      return dayFirst;
    }
    if (order == null && !surveyed) {
      surveyed = true;
      order = survey.get().orElse(null);
      if (order != null) {
        assumptions.add("Dates have the " + order.first + " first, as one of them shows.");
      }
    }
    if (order == null) {
      Require.that(
          TimeParser.orderMark(text) == '.',
          "The date is ambiguous: nothing in the file says whether day or month comes first."
              + SETTING);
      assumptions.add("Dates with dots were read with the day first.");
      return dayFirst;
    }
    WrittenTime written = order == DateOrder.DAY_FIRST ? dayFirst : monthFirst;
    Require.that(
        written != null,
        "This date cannot have the "
            + order.first
            + " first, as "
            + (surveyed
                ? "another in the file has. Write all dates in one order."
                : "the mapping says." + SETTING));
    return written;
  }
}
