package dev.auditlog.ledger.internal.history;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.EntryJson;
import dev.auditlog.internal.scan.TimeRanges;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.spi.HistoryRow;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The times of the entries that a history record may have removed or changed. */
public final class TouchedTimes {
  private static final int MOST_SPANS = 8;
  private static final Set<String> TOUCH_NO_ROW =
      Set.of(
          HistoryEvent.HOLD,
          HistoryEvent.RELEASE,
          HistoryEvent.FORGET,
          HistoryEvent.FORGET_LATE,
          HistoryEvent.TENANT_DELETION,
          HistoryEvent.SIGNING,
          HistoryEvent.ADOPTION,
          HistoryEvent.REWRAP,
          HistoryEvent.IMPORT_START,
          HistoryEvent.IMPORT);

  private TouchedTimes() {}

  /** All times, if the record is of damage, is damaged itself, or is of a later version. */
  public static TimeRanges of(HistoryRow row) {
    try {
      AuditEntry record = EntryJson.parse(row.json());
      if (!record.action().equals(HistoryEvent.PURGE)) {
        return TOUCH_NO_ROW.contains(record.action()) ? TimeRanges.NONE : TimeRanges.ALL;
      }
      RecordDetails details = new RecordDetails(record.details());
      return TimeRanges.covering(
          details.has("times")
              ? details.list("times").stream().map(pair -> span((List<?>) pair))
              : Stream.of(expired(details)));
    } catch (RuntimeException unreadable) {
      return TimeRanges.ALL;
    }
  }

  /** For a purge record. Whole minutes, so that it does not keep the time of any one entry. */
  static List<List<String>> describe(TimeRanges times) {
    Stream<TimeSpan> rounded =
        times.spans().stream()
            .map(
                span ->
                    new TimeSpan(
                        span.from().truncatedTo(ChronoUnit.MINUTES),
                        span.last().truncatedTo(ChronoUnit.MINUTES).plusSeconds(60)));
    return TimeRanges.covering(rounded, MOST_SPANS).spans().stream()
        .map(span -> List.of(span.from().toString(), span.until().toString()))
        .toList();
  }

  private static TimeSpan span(List<?> pair) {
    return new TimeSpan(Instant.parse((String) pair.get(0)), Instant.parse((String) pair.get(1)));
  }

  /** 0.1.0 gives only its policy. Nothing went that was younger than the shortest rule. */
  private static TimeSpan expired(RecordDetails details) {
    Map<?, ?> policy = (Map<?, ?>) details.value("policy");
    Duration shortest =
        policy.values().stream()
            .<Object>flatMap(
                rules ->
                    rules instanceof Map<?, ?> named ? named.values().stream() : Stream.of(rules))
            .filter(amount -> !amount.equals("forever"))
            .map(amount -> atLeast((String) amount))
            .min(Duration::compareTo)
            .orElseThrow();
    return TimeSpan.ALL.until(Instant.parse(details.text("asOf")).minus(shortest));
  }

  private static Duration atLeast(String amount) {
    if (amount.startsWith("PT")) {
      return Duration.parse(amount);
    }
    Period period = Period.parse(amount).normalized();
    return Duration.ofDays(period.getYears() * 365L + period.getMonths() * 28L + period.getDays());
  }
}
