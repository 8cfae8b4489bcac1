package dev.auditlog.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Condition.Relation;
import dev.auditlog.spi.Grouping;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each database against the meaning that the interface gives, worked out in memory. */
class ConditionsTest extends OnEachEngine {
  private static final List<String> TEXTS =
      List.of(
          "",
          "a",
          "A",
          "a ",
          "a\t",
          "ab",
          "a%",
          "a_",
          "a\\",
          "a!",
          "%",
          "é",
          "e",
          "a😀",
          "a\uffff",
          "😀",
          "\ue000",
          "\ufffd",
          "\ud7ff",
          "\udbff\udfff",
          "😀".repeat(99) + "b");
  private static final List<Column> TEXT_COLUMNS =
      List.of(Column.TENANT, Column.ACTION, Column.ACTOR_ID, Column.MODULE, Column.FOLDED_REST);

  private final Random random = new Random(42);
  private final List<Row> rows = new ArrayList<>();

  @BeforeEach
  void insertRows() {
    for (int i = 0; i < 150; i++) {
      Row.Builder row =
          Rows.at(Rows.NOON.plus(random.nextInt(12) * 7L, ChronoUnit.HOURS))
              .set(Column.ID, new UUID(random.nextLong(), random.nextLong()));
      for (Column column : TEXT_COLUMNS) {
        boolean mayBeAbsent = column != Column.TENANT && column != Column.ACTION;
        row.set(column, mayBeAbsent && random.nextInt(5) == 0 ? null : pick(TEXTS));
      }
      rows.add(
          row.set(Column.DURATION_MICROS, i % 3 == 0 ? null : (Object) (long) (i % 7)).build());
    }
    // These differ only after more bytes than MariaDB sorts by, unless told to.
    "dbeac"
        .chars()
        .forEach(
            end ->
                rows.add(
                    Rows.at(Rows.NOON)
                        .set(Column.ACTOR_ID, "😀".repeat(399) + (char) end)
                        .build()));
    Rows.insert(store, rows);
  }

  @Test
  void randomSelectionsGiveTheSameRowsInTheSameOrder() {
    for (int i = 0; i < 250; i++) {
      Condition condition = i < 10 ? Rows.EVERY : condition(2);
      List<Column> order = new ArrayList<>(Selection.BY_TIME);
      if (i % 2 == 0) {
        order.add(0, i < 10 ? Column.ACTOR_ID : pick(TEXT_COLUMNS));
      }
      Selection selection =
          new Selection(
              List.of(Column.ID), condition, order, random.nextBoolean(), random.nextInt(3), 140);
      List<UUID> expected =
          matching(condition)
              .sorted(selection.ascending() ? by(order) : by(order).reversed())
              .skip(selection.offset())
              .limit(selection.limit())
              .map(Row::id)
              .toList();
      assertThat(store.<List<Row>>query(entries -> entries.select(selection)))
          .map(Row::id)
          .as("%s", selection)
          .isEqualTo(expected);
    }
  }

  @Test
  void countsGroupsAndDaysAgree() {
    for (int i = 0; i < 25; i++) {
      Condition condition = condition(1);
      Column column = pick(TEXT_COLUMNS);
      ZoneOffset offset = ZoneOffset.ofTotalSeconds(random.nextInt(-64_800, 64_800));
      List<List<Object>> groups =
          matching(condition)
              .collect(Collectors.groupingBy(row -> Optional.ofNullable(row.get(column))))
              .values()
              .stream()
              .sorted(
                  Comparator.<List<Row>>comparingInt(group -> -group.size())
                      .thenComparing(group -> group.get(0), by(List.of(column))))
              .limit(15)
              .map(group -> Arrays.asList(group.get(0).get(column), (long) group.size()))
              .toList();
      store.query(
          entries -> {
            assertThat(entries.count(condition)).isEqualTo(matching(condition).count());
            assertThat(entries.groups(condition, List.of(column), 15))
                .map(group -> Arrays.asList(group.values().get(column), group.count()))
                .isEqualTo(groups);
            List<Column> two = TEXT_COLUMNS.subList(1, 3);
            assertThat(
                    entries.groups(
                        condition,
                        List.of(new Grouping(two, 7), new Grouping(List.of(column), 15))))
                .usingRecursiveComparison()
                .ignoringFieldsMatchingRegexes(".*weight")
                .isEqualTo(
                    List.of(
                        entries.groups(condition, two, 7),
                        entries.groups(condition, List.of(column), 15)));
            return assertThat(entries.countByDay(condition, offset))
                .isEqualTo(
                    matching(condition)
                        .collect(
                            Collectors.groupingBy(
                                row -> LocalDate.ofInstant(row.occurredAt(), offset),
                                Collectors.counting())));
          });
    }
  }

  @Test
  void listsMayBeLongerThanADatabaseTakesParameters() {
    List<String> actors =
        Stream.concat(IntStream.range(0, 70_000).mapToObj(i -> "u" + i), Stream.of("a ", "😀", ""))
            .toList();
    List<Condition> conditions =
        new ArrayList<>(
            List.of(
                new Condition.In(Column.ACTOR_ID, actors),
                new Condition.Not(
                    new Condition.In(Column.MODULE, actors.subList(68_000, actors.size()))),
                new Condition.Any(
                    actors.subList(68_000, actors.size()).stream()
                        .map(actor -> Condition.is(Column.MODULE, actor))
                        .toList())));
    for (Column column : List.of(Column.ID, Column.OCCURRED_AT, Column.ENCRYPTED)) {
      conditions.add(
          new Condition.In(
              column, rows.subList(0, 120).stream().map(row -> row.get(column)).toList()));
    }
    for (Condition condition : conditions) {
      assertThat(store.<Long>query(entries -> entries.count(condition)))
          .isPositive()
          .isEqualTo(matching(condition).count());
    }
  }

  @Test
  void boundsBeyondTheStoredYearsMatchAllOrNothing() {
    for (Instant bound : List.of(Instant.MIN, Instant.parse("+10000-01-01T00:00:00Z"))) {
      for (Relation relation : Relation.values()) {
        Condition condition = new Condition.Compare(Column.OCCURRED_AT, relation, bound);
        assertThat(store.<Long>query(entries -> entries.count(condition)))
            .isEqualTo(matching(condition).count());
      }
    }
  }

  private Condition condition(int depth) {
    Column text = pick(TEXT_COLUMNS);
    Column other = pick(List.of(Column.ID, Column.OCCURRED_AT, Column.DURATION_MICROS));
    Object value = rows.get(3 * random.nextInt(50) + 1).get(other);
    return switch (random.nextInt(depth == 0 ? 7 : 12)) {
      case 0 -> new Condition.Absent(text);
      case 1 ->
          new Condition.In(
              text, Stream.generate(() -> pick(TEXTS)).limit(random.nextInt(4)).toList());
      case 2 -> new Condition.Compare(text, pick(List.of(Relation.values())), pick(TEXTS));
      case 3 -> new Condition.Compare(other, pick(List.of(Relation.values())), value);
      case 4 -> new Condition.StartsWith(text, pick(TEXTS));
      case 5 -> new Condition.Contains(text, pick(TEXTS));
      case 6 -> Condition.is(text, pick(TEXTS));
      case 7, 8 -> new Condition.Not(condition(depth - 1));
      case 9 ->
          new Condition.Any(
              Stream.generate(() -> condition(depth - 1)).limit(random.nextInt(4)).toList());
      default ->
          new Condition.All(
              Stream.generate(() -> condition(depth - 1)).limit(random.nextInt(3)).toList());
    };
  }

  private Stream<Row> matching(Condition condition) {
    return rows.stream().filter(row -> holds(condition, row));
  }

  private static boolean holds(Condition condition, Row row) {
    if (condition instanceof Condition.All all) {
      return all.parts().stream().allMatch(part -> holds(part, row));
    } else if (condition instanceof Condition.Any any) {
      return any.parts().stream().anyMatch(part -> holds(part, row));
    } else if (condition instanceof Condition.Not not) {
      return !holds(not.part(), row);
    } else if (condition instanceof Condition.Absent absent) {
      return row.get(absent.column()) == null;
    } else if (condition instanceof Condition.In in) {
      return row.get(in.column()) != null && in.values().contains(row.get(in.column()));
    } else if (condition instanceof Condition.StartsWith starts) {
      return row.get(starts.column()) instanceof String text && text.startsWith(starts.text());
    } else if (condition instanceof Condition.Contains contains) {
      return row.get(contains.column()) instanceof String text && text.contains(contains.text());
    }
    Condition.Compare compare = (Condition.Compare) condition;
    int sign = compare(row.get(compare.column()), compare.value());
    return row.get(compare.column()) != null
        && switch (compare.relation()) {
          case LESS -> sign < 0;
          case AT_MOST -> sign <= 0;
          case AT_LEAST -> sign >= 0;
          case GREATER -> sign > 0;
        };
  }

  private static Comparator<Row> by(List<Column> order) {
    return (a, b) ->
        order.stream()
            .mapToInt(column -> compare(a.get(column), b.get(column)))
            .filter(sign -> sign != 0)
            .findFirst()
            .orElse(0);
  }

  private static int compare(Object a, Object b) {
    if (a == null || b == null) {
      return Boolean.compare(a != null, b != null);
    } else if (a instanceof Instant time) {
      return time.compareTo((Instant) b);
    } else if (a instanceof Long number) {
      return number.compareTo((Long) b);
    }
    return Arrays.compareUnsigned(a.toString().getBytes(UTF_8), b.toString().getBytes(UTF_8));
  }

  private <T> T pick(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }
}
