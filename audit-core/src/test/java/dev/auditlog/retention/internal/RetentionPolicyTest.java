package dev.auditlog.retention.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.retention.Retention;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RetentionPolicyTest {
  @ParameterizedTest
  @ValueSource(strings = {"P1M", "P1Y", "P1M3D", "P7D"})
  void noEntryExpiresEarlyOrComesBack(String text) {
    Period period = Period.parse(text);
    Instant previous = Instant.EPOCH;
    for (Instant now = Instant.parse("2027-12-01T05:00:00Z");
        now.isBefore(Instant.parse("2029-05-01T00:00:00Z"));
        now = now.plus(Duration.ofHours(7))) {
      Instant cutoff = RetentionPolicy.cutoff(now, period);
      assertThat(cutoff).isAfterOrEqualTo(previous);
      assertThat(cutoff.minusNanos(1000).atOffset(ZoneOffset.UTC).plus(period).toInstant())
          .isBefore(now);
      assertThat(cutoff.atOffset(ZoneOffset.UTC).plus(period).toInstant()).isAfterOrEqualTo(now);
      previous = cutoff;
    }
  }

  @Test
  void anAmountBeyondTheCalendarIsForEver() {
    assertThat(RetentionPolicy.cutoff(Instant.now(), Period.ofYears(Integer.MAX_VALUE)))
        .isEqualTo(Instant.EPOCH);
    assertThat(RetentionPolicy.cutoff(Instant.now(), ChronoUnit.FOREVER.getDuration()))
        .isEqualTo(Instant.EPOCH);
  }

  @Test
  void anAmountThatWouldExpireEverythingIsRefused() {
    for (TemporalAmount amount :
        Arrays.asList(
            Duration.ZERO, Duration.ofDays(-1), Period.ZERO, Period.of(0, 1, -40), null)) {
      assertThatThrownBy(() -> Retention.keep(amount)).isInstanceOf(InvalidArgumentException.class);
      assertThatThrownBy(() -> Retention.forever().forTenant("a", amount))
          .isInstanceOf(InvalidArgumentException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({"36h,PT36H", "90d,P90D", "2w,P14D", "6 MO,P6M", "7y,P7Y", "P1Y6M,P1Y6M", "PT5M,PT5M"})
  void anAmountIsReadFromASetting(String text, String amount) {
    assertThat(Retention.parseAmount(text)).hasToString(amount);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "90", "3m", "1.5y"})
  void anAmountThatWouldBeAGuessIsRefused(String text) {
    assertThatThrownBy(() -> Retention.parseAmount(text))
        .isInstanceOf(InvalidArgumentException.class);
  }
}
