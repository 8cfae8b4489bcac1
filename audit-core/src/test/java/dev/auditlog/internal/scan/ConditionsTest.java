package dev.auditlog.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Row;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConditionsTest {
  private static final List<Column> COLUMNS =
      List.of(Column.TENANT, Column.ACTOR_ID, Column.MODULE);
  private static final List<String> VALUES = List.of("a", "b", "c");

  private final Random random = new Random(14);

  @Test
  void aRewrittenConditionMatchesTheSameRows() {
    for (int i = 0; i < 3000; i++) {
      List<Condition> some = Stream.generate(() -> condition(2)).limit(random.nextInt(5)).toList();
      Condition any = new Condition.Any(some);
      Condition filters = Condition.all(list(), condition(1));
      Condition left = Conditions.given(Conditions.pinned(filters), any);
      for (int j = 0; j < 10; j++) {
        Row row = row();
        assertThat(RowMatcher.holds(Conditions.merged(some), row))
            .as("%s", some)
            .isEqualTo(RowMatcher.holds(any, row));
        assertThat(RowMatcher.holds(Condition.all(filters, left), row))
            .as("%s, %s", filters, some)
            .isEqualTo(RowMatcher.holds(Condition.all(filters, any), row));
      }
    }
  }

  @Test
  void aThousandAlternativesBecomeOneListOrOneTenantsOwn() {
    List<Condition> byActor =
        IntStream.range(0, 1000)
            .mapToObj(i -> Condition.all(Condition.is(Column.ACTOR_ID, "usr_" + i)))
            .toList();
    Condition byTenant =
        Conditions.merged(
            IntStream.range(0, 1000)
                .mapToObj(
                    i -> Condition.all(Condition.is(Column.TENANT, "org_" + i), byActor.get(i)))
                .toList());

    assertThat(Conditions.merged(byActor)).isInstanceOf(Condition.In.class);
    assertThat(Conditions.given(Conditions.pinned(Condition.is(Column.TENANT, "org_7")), byTenant))
        .isEqualTo(Condition.is(Column.ACTOR_ID, "usr_7"));
  }

  private Condition condition(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 6)) {
      case 0 -> new Condition.Absent(pick(COLUMNS));
      case 1, 2 -> list();
      case 3 -> new Condition.Not(condition(depth - 1));
      case 4 ->
          new Condition.All(
              Stream.generate(() -> condition(depth - 1)).limit(random.nextInt(3)).toList());
      default ->
          new Condition.Any(
              Stream.generate(() -> condition(depth - 1)).limit(random.nextInt(3)).toList());
    };
  }

  private Condition list() {
    return new Condition.In(
        pick(COLUMNS), VALUES.stream().filter(value -> random.nextBoolean()).toList());
  }

  private Row row() {
    Row.Builder row = Row.builder();
    COLUMNS.forEach(column -> row.set(column, random.nextInt(4) == 0 ? null : pick(VALUES)));
    return row.build();
  }

  private <T> T pick(List<T> from) {
    return from.get(random.nextInt(from.size()));
  }
}
