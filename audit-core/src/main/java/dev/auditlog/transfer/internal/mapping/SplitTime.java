package dev.auditlog.transfer.internal.mapping;

import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.transfer.internal.reading.RecordValues;
import dev.auditlog.transfer.internal.reading.ValuePath;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A time as seconds and nanoseconds, as serialisers write an Instant or protobuf's Timestamp. */
final class SplitTime {
  private static final List<String> SECONDS =
      List.of("epochsecond", "epochseconds", "seconds", "sec");
  private static final List<String> NANOS =
      List.of("nano", "nanos", "nanoseconds", "nanoofsecond", "nanosecondsofsecond", "nsec");
  private static final Pattern SECONDS_FORM = Pattern.compile("(\\d{9,10})(?:\\.0+)?");
  private static final Pattern NANOS_FORM = Pattern.compile("(\\d{1,9})(?:\\.0+)?");

  private SplitTime() {}

  /** Takes the time out of a record, if the source names such an object or the seconds in one. */
  static @Nullable Instant take(RecordValues record, ValuePath source, RecordValues.Member found) {
    boolean isSeconds =
        source.steps().size() > 1
            && SECONDS.contains(source.folded().get(source.steps().size() - 1));
    if (!isSeconds && !RecordValues.opensContainer(found.text)) {
      return null;
    }
    ValuePath object = isSeconds ? source.parent() : source;
    RecordValues.Member seconds = isSeconds ? found : first(record, object, SECONDS);
    RecordValues.Member nanos = first(record, object, NANOS);
    Matcher whole = SECONDS_FORM.matcher(seconds == null ? "" : seconds.text);
    Matcher part = NANOS_FORM.matcher(nanos == null ? "0" : nanos.text);
    if (!whole.matches() || !part.matches()) {
      return null;
    }
    Stream.of(seconds, nanos).filter(Objects::nonNull).forEach(RecordValues.Member::take);
    return EntryRules.time(
        Instant.ofEpochSecond(Long.parseLong(whole.group(1)), Long.parseLong(part.group(1))),
        "The time");
  }

  private static RecordValues.@Nullable Member first(
      RecordValues record, ValuePath object, List<String> names) {
    return names.stream()
        .map(name -> record.find(object.child(name)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
