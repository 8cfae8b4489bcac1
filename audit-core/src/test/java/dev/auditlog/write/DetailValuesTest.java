package dev.auditlog.write;

import static dev.auditlog.write.Drafts.built;
import static dev.auditlog.write.Drafts.event;
import static dev.auditlog.write.Drafts.json;
import static dev.auditlog.write.Drafts.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.testbed.OutsideData;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DetailValuesTest {
  private record Box(Object value) {}

  private record Id(@JsonValue String text) {}

  private enum Size {
    @JsonProperty("small")
    S
  }

  private static final class Bare {
    final String room = "201";
    transient int cache = 1;
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonTypeName("order")
  private record Order(
      @JsonProperty("no") int number,
      @JsonIgnore String hidden,
      @JsonInclude(JsonInclude.Include.NON_NULL) String note,
      @JsonUnwrapped Box box,
      @JsonRawValue String raw,
      Optional<LocalDate> due) {
    @JsonAnyGetter
    Map<String, Object> extra() {
      return Map.of("pin", 1234);
    }
  }

  static Stream<Object[]> values() throws IOException {
    LocalDateTime noon = LocalDateTime.of(2026, 3, 5, 12, 0);
    return Stream.of(
        new Object[][] {
          {new BigDecimal("12345678901234567890.10"), "12345678901234567890.10"},
          {BigInteger.TEN.pow(30), "1" + "0".repeat(30)},
          {Long.MIN_VALUE, "-9223372036854775808"},
          {0.1f, "0.1"},
          {(short) 7, "7"},
          {new AtomicLong(7), "7"},
          {new double[] {Double.NaN, Double.NEGATIVE_INFINITY, 1.5}, "['NaN','-Infinity',1.5]"},
          {noon, "'2026-03-05T12:00:00'"},
          {noon.atZone(ZoneId.of("Europe/Paris")), "'2026-03-05T12:00:00+01:00[Europe/Paris]'"},
          {noon.toInstant(ZoneOffset.UTC), "'2026-03-05T12:00:00Z'"},
          {java.sql.Timestamp.from(noon.toInstant(ZoneOffset.UTC)), "'2026-03-05T12:00:00Z'"},
          {Date.from(noon.toInstant(ZoneOffset.UTC)), "'2026-03-05T12:00:00Z'"},
          {
            GregorianCalendar.from(noon.atZone(ZoneId.of("Europe/Paris"))), "'2026-03-05T11:00:00Z'"
          },
          {java.sql.Date.valueOf("2026-03-05"), "'2026-03-05'"},
          {
            List.of(
                Duration.ofMinutes(90), YearMonth.of(2026, 3), ZoneOffset.UTC, DayOfWeek.MONDAY),
            "['PT1H30M','2026-03','Z','MONDAY']"
          },
          {
            List.of(Optional.of(noon.toLocalDate()), Optional.empty(), OptionalInt.of(3)),
            "['2026-03-05',null,3]"
          },
          {
            new Object[] {
              Size.S, new Id("x"), 'c', new char[] {'a', 'b'}, URI.create("a:b"), Path.of("p")
            },
            "['small','x','c','ab','a:b','p']"
          },
          {new byte[] {1, 2, -1}, "'AQL/'"},
          {
            map(1, "a", "1", "b", null, "c", noon, "d", Outcome.ERROR, "e"),
            "{'1':'a','1 (2)':'b','null':'c','2026-03-05T12:00:00':'d','ERROR':'e'}"
          },
          {
            new ObjectMapper().readTree(json("{'a':[1,true,null],'token':'t'}")),
            "{'a':[1,true,null],'token':'[REDACTED]'}"
          },
          {new Bare(), "{'room':'201'}"},
          {new IllegalStateException("why"), "'java.lang.IllegalStateException: why'"},
        });
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("values")
  void aValueLooksTheSameAloneAndInsideARecord(Object value, String expected) {
    for (EntryBuilder builder :
        List.of(event().detail("value", value), event().details(new Box(value)))) {
      AuditEntry entry = built(builder);
      assertThat(entry.detailsJson()).isEqualTo(json("{'value':" + expected + "}"));
      assertThat(entry.truncated()).isEmpty();
    }
  }

  @Test
  void followsJacksonsAnnotationsAndMasksWhatTheyProduce() {
    Order order =
        new Order(
            7,
            "h",
            null,
            new Box(1),
            json("{ 'secret': 's', 'n': 1.50 }"),
            Optional.of(LocalDate.EPOCH));

    assertThat(built(event().details(order)).details())
        .isEqualTo(
            JsonTree.parse(
                json(
                    "{'kind':'order','no':7,'value':1,'raw':{'secret':'[REDACTED]','n':1.50},'due':'1970-01-01','pin':'[REDACTED]'}")));
  }

  @Test
  void laterChangesToAValueDoNotReachTheEntry() {
    StringBuilder text = new StringBuilder("old");
    List<Object> list = new ArrayList<>(List.of(text));
    EntryBuilder builder = event().detail("list", list).changes(null, map("list", list));
    text.append("er");
    list.add(2);

    assertThat(builder.build().toJson()).contains(json("'list':['old']"), json("'after':['old']"));
  }

  @Test
  void detailsAddUpAndTheLastOfANameCounts() {
    assertThat(
            event()
                .detail("a", 1)
                .details(map("b", null, "a", 2))
                .detailsJson(json("{'c':3}"))
                .build()
                .detailsJson())
        .isEqualTo(json("{'a':2,'b':null,'c':3}"));
    AuditEntry list = event().details(List.of(1)).build();
    assertThat(list.detailsJson()).isEqualTo("[1]");
    assertThat(list.details()).isEqualTo(Map.of("value", List.of(1)));
    assertThat(event().details(List.of(1)).detail("a", 2).build().detailsJson())
        .isEqualTo(json("{'value':[1],'a':2}"));
  }

  @Test
  void jsonTextKeepsTheSpellingOfItsNumbers() {
    String numbers = "[1.10,-0,1E+2,3000000000,1e999999999999," + "7".repeat(200_000) + "]";
    AuditEntry entry = built(event().detailsJson(" \n" + numbers.replace(",", " , ")));

    assertThat(entry.detailsJson()).isEqualTo(numbers);
    List<?> read = (List<?>) entry.details().get("value");
    assertThat(read.subList(0, 4))
        .isEqualTo(List.of(new BigDecimal("1.10"), 0, new BigDecimal("1E+2"), 3_000_000_000L));
    assertThat(read.get(4)).isInstanceOf(Number.class).hasToString("1e999999999999");
    assertThatThrownBy(read::clear).isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void everyOutsideJsonTextSurvivesAsTextAndAsJson() throws IOException {
    ObjectMapper judge =
        new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    List<Path> files;
    try (Stream<Path> all = Files.list(OutsideData.path("json"))) {
      files = all.filter(file -> file.toString().endsWith(".json")).toList();
    }
    assertThat(files).hasSizeGreaterThan(90);
    for (Path file : files) {
      String text = Files.readString(file);
      String wrapped = "{\"v\":" + text + "}";
      assertThat(built(event().detail("v", text)).details())
          .as("%s", file)
          .isEqualTo(Map.of("v", text));
      assertThat(judge.readTree(built(event().detailsJson(wrapped)).detailsJson()))
          .as("%s", file)
          .isEqualTo(judge.readTree(wrapped));
      assertThat(judge.readTree(String.valueOf(built(event().detailsJson(text)).detailsJson())))
          .as("%s", file)
          .isEqualTo(judge.readTree(text));
    }
  }
}
