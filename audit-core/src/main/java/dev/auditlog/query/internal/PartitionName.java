package dev.auditlog.query.internal;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.spi.Partitioning;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A month or a day of UTC, by its first day. */
record PartitionName(Partitioning length, LocalDate firstDay) {
  private static final Pattern FORM = Pattern.compile("[0-9]{4}-[0-9]{2}(-[0-9]{2})?");

  static PartitionName at(Instant time, Partitioning length) {
    LocalDate day = LocalDate.ofInstant(time, ZoneOffset.UTC);
    return new PartitionName(length, length == Partitioning.DAILY ? day : day.withDayOfMonth(1));
  }

  static PartitionName parse(String name, String argument) {
    Matcher matcher = FORM.matcher(name);
    try {
      if (matcher.matches()) {
        return matcher.group(1) == null
            ? new PartitionName(Partitioning.MONTHLY, YearMonth.parse(name).atDay(1))
            : new PartitionName(Partitioning.DAILY, LocalDate.parse(name));
      }
    } catch (DateTimeException ignored) {
      // Of the right form but in no calendar, which has the same remedy.
    }
    throw new InvalidArgumentException(
        argument + " must be a month (YYYY-MM, as in 2026-02) or a day (YYYY-MM-DD).");
  }

  Instant start() {
    return firstDay.atStartOfDay().toInstant(ZoneOffset.UTC);
  }

  Instant end() {
    LocalDate next = length == Partitioning.DAILY ? firstDay.plusDays(1) : firstDay.plusMonths(1);
    return next.atStartOfDay().toInstant(ZoneOffset.UTC);
  }

  @Override
  public String toString() {
    return length == Partitioning.DAILY ? firstDay.toString() : YearMonth.from(firstDay).toString();
  }
}
