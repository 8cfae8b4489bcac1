package dev.auditlog.transfer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.internal.Entry;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.Mapping;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherSystemsTest extends OnFiles {
  private static final String RECORD = "{'occurredAt':1771597800,'action':'a'}";
  private static final String DUMP = "occurredAt\taction\tv\n1771597800\ta\t";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'Records':[R,R]}",
        "{'@odata.context':'a:[{','tags':[{'n':1}],'value' : [ R ,\r\n R ],'next':{'value':[1]}}",
        "{'note':'data','data':{'events':[R,R]},'ok':true}",
        "{'Records':[R]}\n{'Records':[]}{'n':1,'records':[R]}"
      })
  void anArrayIsFoundInItsWrapper(String file) {
    assertThat(read(json(file))).map(Entry::detailsJson).containsExactly(null, null);
    assertThat(assumptions).singleElement().asString().contains("inside a JSON object");
  }

  @Test
  void aWrapperMayBeLongerThanARecordMay() {
    String record = RECORD.replace("}", ",'v':'" + "x".repeat(100_000) + "'}");
    assertThat(read(json("{'Records':[" + (record + ",").repeat(60) + "R]}"))).hasSize(61);
  }

  @Test
  void aRecordIsNoWrapperUnlessTheMappingSaysSo() {
    String file = json("{'steps':[R,R],'occurredAt':1771597800,'action':'outer'}");
    assertThat(read(file)).map(Entry::action).containsExactly("outer");
    assertThat(read(file, DEFAULTS.recordsAt("steps")))
        .map(Entry::action)
        .containsExactly("a", "a");
    assertThat(refusal(file.getBytes(UTF_8), DEFAULTS.recordsAt("/a/b")))
        .contains("no array at /a/b");
  }

  @Test
  void aFaultInTheFirstRecordIsReportedThere() {
    assertThat(refusal(json("{'Records':[{'occurredAt':1771597800},R]}")))
        .contains("column 13 (action)");
  }

  @Test
  void aWrapperThatIsCutShortIsRefused() {
    assertThat(refusal(json("{'Records':[R,R"))).contains("cut short");
    assertThat(refusal(json("{'Records':[R,R],'next':"))).contains("cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " \r\n", "\uFEFF", "[]", "{'Records':[]}", "occurredAt,action\n"})
  void anEmptyFileSaysSo(String file) {
    assertThat(read(json(file))).isEmpty();
    assertThat(assumptions).contains("The file is empty: it has no records.");
  }

  @Test
  void anyValueCanMeanFailure() {
    String file =
        "occurredAt,action,outcome,error\n"
            + Stream.of("ok,", "ok,[]", "ok,NULL", "ok,Denied", ",0", "error,Crash")
                .map(end -> "1771597800,a," + end + "\n")
                .collect(Collectors.joining());
    assertThat(read(file, DEFAULTS.failureIfPresent("error").absent("NULL")))
        .map(entry -> entry.outcome().name())
        .containsExactly("SUCCESS", "SUCCESS", "SUCCESS", "FAILURE", "FAILURE", "ERROR");
    assertThat(assumptions).isEmpty();
  }

  @Test
  void aSourceThatNoRecordHasIsNamedButNotAnEmptyOne() {
    read(
        "occurredAt,action,who\n1771597800,a,",
        DEFAULTS.map(Field.ACTOR_ID, "who").sourceId("uid"));
    assertThat(assumptions).singleElement().asString().startsWith("No record has uid,");
  }

  @Test
  void aDumpIsToldFromAPlainFileByAllItsBackslashes() {
    assertThat(value(DUMP + "C:\\\\tmp\\ta")).isEqualTo("C:\\tmp\ta");
    assertThat(value(DUMP + "\"a\\nb\n" + "1771597800\tb\t\\N\n\\.\n")).isEqualTo("\"a\nb");
    assertThat(value(DUMP + "C:\\tmp")).isEqualTo("C:\\tmp");
    assertThat(assumptions).singleElement().asString().contains("backslashEscapes(true)");
    assertThat(value(DUMP + "\\\\nas\\tmp")).isEqualTo("\\\\nas\\tmp");
    assertThat(value(DUMP + "a\\\\b\n1771597800\tb\tC:\\Users")).isEqualTo("a\\\\b");
    assertThat(value(DUMP + "{\"p\":\"C:\\\\tmp\"}")).isEqualTo(Map.of("p", "C:\\tmp"));
  }

  @Test
  void theMappingDecidesWhatBackslashesMean() {
    assertThat(read(DUMP + "a\\nb", DEFAULTS.backslashEscapes(true)).get(0).details())
        .containsValue("a\nb");
    assertThat(read(DUMP + "\\N", DEFAULTS.backslashEscapes(false)).get(0).details())
        .containsValue("\\N");
    assertThat(value("occurredAt,action,v\n1771597800,a,\\N")).isEqualTo("\\N");
    assertThat(assumptions).singleElement().asString().contains("Mapping.absent");
  }

  @ParameterizedTest
  @CsvSource({
    "2026-07-01 12:00 PDT, UTC, 19:00",
    "2026-07-01 12:00 CET, Europe/Berlin, 11:00",
    "2026-07-01 12:00 Europe/Berlin, UTC, 10:00",
    "07/01/2026 12:00 PM (edt), UTC, 16:00",
    "Wed Jul  1 12:00:00 CEST 2026, UTC, 10:00",
    "2026-07-01 12:00:00 +0530 IST, UTC, 06:30",
    "2026-07-01 12:00 IST, Asia/Kolkata, 06:30",
    "2026-07-01 12:00 IST, Europe/Dublin, 11:00",
    "2026-07-01 12:00 IST, +02:00, 10:00",
    "2026-07-01 12:00 CST, America/Chicago, 18:00",
    "2026-07-01 12:00 CST, Asia/Shanghai, 04:00"
  })
  void aZonesNameIsAnOffset(String time, ZoneId zone, String utc) {
    assertThat(
            read("occurredAt,action\n" + time + ",a", DEFAULTS.zone(zone).monthFirst())
                .get(0)
                .occurredAt())
        .isEqualTo("2026-07-01T" + utc + ":00Z");
  }

  @Test
  void aNameWithSeveralMeaningsIsRefusedIfTheZoneDoesNotSettleIt() {
    Mapping berlin = DEFAULTS.zone(ZoneId.of("Europe/Berlin"));
    for (Mapping mapping :
        List.of(
            berlin,
            berlin.timeFormat(DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm z", Locale.US)))) {
      assertThat(refusal("occurredAt,action\n2026-07-01 12:00 IST,a".getBytes(UTF_8), mapping))
          .contains("several meanings", "Mapping.zone");
    }
  }

  @Test
  void aTimeMayComeInTwoParts() {
    assertThat(
            read(json("{'occurredAt':{'seconds':'1771597800','nanos':5000.0},'action':'a'}"))
                .get(0))
        .returns(Instant.ofEpochSecond(1771597800, 5000), Entry::occurredAt)
        .returns(null, Entry::detailsJson);
    Mapping columns = DEFAULTS.map(Field.OCCURRED_AT, "date").timeOfDay("time");
    assertThat(read("date,time,action\n20/02/2026,14:30:05,a", columns).get(0))
        .returns(Instant.parse("2026-02-20T14:30:05Z"), Entry::occurredAt)
        .returns(null, Entry::detailsJson);
    assertThat(refusal("date,time,action\n20/02/2026,,a".getBytes(UTF_8), columns))
        .contains("line 2");
  }

  @Test
  void aFileWithNoHeaderNeedsItsColumnsNamed() {
    String file = "[1];a, b, c, d;1771597800\n";
    Mapping mapping = DEFAULTS.columns("n", "action", "occurredAt");
    assertThat(read(file, mapping)).map(Entry::action).containsExactly("a, b, c, d");
    assertThat(refusal("a;1771597800")).contains("Mapping.columns");
    assertThat(refusal((file + "1;a").getBytes(UTF_8), mapping))
        .contains("line 2", "names 3 cells, and this row 2");
    assertThat(refusal(file.getBytes(UTF_8), DEFAULTS.columns("n", "action", "at")))
        .contains("names no column for OCCURRED_AT");
  }

  private Object value(String file) {
    return read(file).get(0).details().get("v");
  }

  private static String json(String text) {
    return text.replaceAll("\\bR\\b", RECORD).replace('\'', '"');
  }
}
