package dev.auditlog.transfer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.internal.Entry;
import dev.auditlog.transfer.Mapping;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest extends OnFiles {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-02-20T14:30:00Z",
        "2026-02-20t14:30z",
        "2026-02-20 14:30:00",
        "2026-02-20T14:30:00.000000000",
        "2026-02-20T20:00:00+05:30",
        "2026-02-20 15:30:00+01",
        "2026-02-20 09:30:00 -0500",
        "2026-02-20 14:30:00 UTC",
        "2026-02-20T15:30:00+01:00[Europe/Berlin]",
        "20260220T143000Z",
        "20260220143000",
        "202602201430",
        "2026/2/20 14:30",
        "1771597800",
        "1771597800000",
        "1771597800000.0",
        "1771597800000000",
        "1771597800000000000",
        "1.7715978e+12",
        "20/02/2026 14:30",
        "2/20/2026 2:30:00 PM",
        "2/20/26 2:30\u202Fpm",
        "20.02.2026  14:30:00",
        "20-Feb-26 14:30",
        "Feb 20, 2026, 2:30:00 PM",
        "Fri, 20 Feb 2026 14:30:00 GMT",
        "46073.6041666667",
        "46073,60416667"
      })
  void spellingsOfOneInstant(String text) {
    assertThat(times(DEFAULTS, text)).containsExactly("2026-02-20T14:30:00Z");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-02-20T14:30:00.123456789Z, 2026-02-20T14:30:00.123456Z",
    "1771597800.25, 2026-02-20T14:30:00.250Z",
    "2026-02-20, 2026-02-20T00:00:00Z",
    "2/20/2026 12:05 AM, 2026-02-20T00:05:00Z",
    "2/20/2026 12:05 PM, 2026-02-20T12:05:00Z",
    "03/03/2026, 2026-03-03T00:00:00Z",
    "03.04.2026, 2026-04-03T00:00:00Z"
  })
  void edges(String text, String instant) {
    assertThat(times(DEFAULTS, text)).containsExactly(instant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-02-30",
        "31/31/2026",
        "2026-02-20 25:00",
        "2/20/2026 14:30 PM",
        "1.77160E+12",
        "17",
        "-1771597800",
        "30:00.0",
        "2026-02-20 14:30 XYZ",
        "2026-02-20T14:30:00[Europe/Berlin]",
        "1969-12-31",
        "2026-02-20T14:30+25:00"
      })
  void whatIsNoTimeIsRefusedWithoutBeingQuoted(String text) {
    assertThat(refusal(file(text)))
        .contains("line 2, column 2 (occurredAt): The time must")
        .doesNotContain(text);
  }

  @Test
  void anAmbiguousDateNamesTheSettingThatDecides() {
    assertThat(refusal(file("03/04/2026")))
        .contains("ambiguous", "Mapping.dayFirst()", "Mapping.monthFirst()");
    assertThat(times(DEFAULTS.dayFirst(), "03/04/2026")).containsExactly("2026-04-03T00:00:00Z");
    assertThat(times(DEFAULTS.monthFirst(), "03/04/2026")).containsExactly("2026-03-04T00:00:00Z");
  }

  @Test
  void aLaterRowSettlesTheOrderForAll() {
    assertThat(times(DEFAULTS, "03/04/2026", "13/04/2026")).startsWith("2026-04-03T00:00:00Z");
    assertThat(times(DEFAULTS, "03/04/2026", "03/14/2026")).startsWith("2026-03-04T00:00:00Z");
    assertThat(refusal(file("13/04/2026", "03/14/2026"))).contains("line 3", "one order");
  }

  @Test
  void onlyTimesWithNoOffsetAreInTheMappingsZone() {
    assertThat(times(DEFAULTS.zone(BERLIN), "2026-07-01 12:00", "2026-07-01 12:00Z", "1771597800"))
        .containsExactly("2026-07-01T10:00:00Z", "2026-07-01T12:00:00Z", "2026-02-20T14:30:00Z");
    assertThat(assumptions).isEmpty();

    assertThat(times(DEFAULTS.zone(BERLIN), "2026-10-25 02:30"))
        .containsExactly("2026-10-25T00:30:00Z");
    assertThat(assumptions.toString()).contains("repeats or skips");
  }

  @Test
  void aFormatterReadsAnyOtherForm() {
    Mapping french =
        DEFAULTS.timeFormat(DateTimeFormatter.ofPattern("d MMMM uuuu HH'h'mm", Locale.FRENCH));

    assertThat(times(french, "20 février 2026 14h30")).containsExactly("2026-02-20T14:30:00Z");
    assertThat(
            refusal(
                file("2026-02-20 02:30").getBytes(UTF_8),
                DEFAULTS.timeFormat(DateTimeFormatter.ofPattern("uuuu-MM-dd hh:mm"))))
        .contains("timeFormat");
  }

  @Test
  void anUndatedRecordKeepsItsUnreadableText() {
    Entry entry = read(file("soon"), DEFAULTS.undated(Instant.EPOCH)).get(0);

    assertThat(entry.occurredAt()).isEqualTo(Instant.EPOCH);
    assertThat(entry.detailsJson()).isEqualTo("{\"occurredAt\":\"soon\"}");
  }

  private List<String> times(Mapping mapping, String... texts) {
    return read(file(texts), mapping).stream().map(entry -> entry.occurredAt().toString()).toList();
  }

  private static String file(String... times) {
    return "action;occurredAt\na;" + String.join("\na;", times);
  }
}
