package dev.auditlog.transfer.internal.mapping;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A time as a file gives it.
 *
 * @param local its date and time of day
 * @param zone its offset, if it has one
 * @param resolution the unit of its last digit
 */
record WrittenTime(LocalDateTime local, @Nullable ZoneId zone, Duration resolution) {
  Instant instant(ZoneId otherwise) {
    return local.atZone(zone == null ? otherwise : zone).toInstant().truncatedTo(ChronoUnit.MICROS);
  }

  /** Whether a change of the clocks makes it two instants, or none. */
  boolean straddlesClockChange(ZoneId otherwise) {
    return zone == null && otherwise.getRules().getValidOffsets(local).size() != 1;
  }

  /** Whether this is the instant, or what a spreadsheet, which knows no offsets, keeps of it. */
  boolean shows(Instant instant, ZoneId otherwise) {
    Duration lost = Duration.between(instant(otherwise), instant);
    return lost.isZero()
        || (zone == null
            && lost.compareTo(resolution) < 0
            && lost.compareTo(resolution.dividedBy(-2)) >= 0);
  }
}
