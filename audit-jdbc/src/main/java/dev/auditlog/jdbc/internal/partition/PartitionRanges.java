package dev.auditlog.jdbc.internal.partition;

import dev.auditlog.spi.Partition;
import dev.auditlog.spi.Partitioning;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The arithmetic of partitions, all in UTC. An open end is {@link Instant#MIN} or {@link
 * Instant#MAX}. Only a partition wider than any month is ever cut, so daily and monthly ones can
 * stand side by side, and nodes with different settings or clocks do not fight.
 */
public final class PartitionRanges {
  private static final Instant LAST_DAY = Instant.parse("9999-12-31T00:00:00Z");
  private static final int MONTHS_AHEAD = 2;
  private static final int DAYS_AHEAD = 7;

  /** A longer gap before the present becomes one partition. */
  private static final int LONGEST_GAP_FILLED = 6;

  private PartitionRanges() {}

  /** The start of the period that lies so many periods after the one with the given time. */
  static Instant start(Partitioning span, Instant time, int periods) {
    LocalDate day = LocalDate.ofInstant(time, ZoneOffset.UTC);
    LocalDate start =
        span == Partitioning.DAILY
            ? day.plusDays(periods)
            : day.withDayOfMonth(1).plusMonths(periods);
    return start.atStartOfDay(ZoneOffset.UTC).toInstant();
  }

  /** Where to cut a partition, so that the present and the near future have their own. */
  static List<Instant> cutsAhead(Partition partition, Partitioning span, Instant now) {
    if (Duration.between(partition.from(), partition.until()).toDays() <= 31) {
      return List.of();
    }
    boolean shortGap = partition.from().isAfter(start(span, now, -LONGEST_GAP_FILLED - 1));
    int ahead = span == Partitioning.DAILY ? DAYS_AHEAD : MONTHS_AHEAD;
    List<Instant> cuts = cuts(partition, span, now, shortGap ? -LONGEST_GAP_FILLED : 0, ahead + 1);
    // One that ends with the present period has only taken over the times of dropped ones.
    return partition.until().isAfter(start(span, now, 1)) ? cuts : List.of();
  }

  /**
   * Those starts of periods, counted from the one with the given time, that lie in the partition.
   */
  static List<Instant> cuts(
      Partition partition, Partitioning span, Instant time, int first, int last) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(periods -> start(span, time, periods))
        .filter(cut -> cut.isAfter(partition.from()) && cut.isBefore(partition.until()))
        .filter(cut -> !cut.isBefore(Instant.EPOCH) && !cut.isAfter(LAST_DAY))
        .toList();
  }

  public static List<Partition> pieces(Partition whole, List<Instant> cuts, String prefix) {
    List<Partition> pieces = new ArrayList<>();
    Instant from = whole.from();
    for (Instant cut : cuts) {
      pieces.add(named(prefix, from, cut));
      from = cut;
    }
    pieces.add(named(prefix, from, whole.until()));
    return pieces;
  }

  public static Partition named(String prefix, Instant from, Instant until) {
    return new Partition(prefix + name(from, until), from, until);
  }

  public static boolean isCatchAll(Partition partition) {
    return partition.from().equals(Instant.MIN) || partition.until().equals(Instant.MAX);
  }

  public static String digits(Instant day) {
    return DateTimeFormatter.BASIC_ISO_DATE.format(LocalDate.ofInstant(day, ZoneOffset.UTC));
  }

  private static String name(Instant from, Instant until) {
    if (until.equals(Instant.MAX)) {
      return "future";
    }
    if (from.equals(Instant.MIN)) {
      return "past";
    }
    if (from.equals(start(Partitioning.MONTHLY, from, 0))
        && until.equals(start(Partitioning.MONTHLY, from, 1))) {
      return "p" + digits(from).substring(0, 6);
    }
    return "p"
        + digits(from)
        + (until.equals(start(Partitioning.DAILY, from, 1)) ? "" : "_" + digits(until));
  }
}
