package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.Condition.Relation;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.Row;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;

/** Asks each database to explain the very statements that the store sent it. */
class QueryPlansTest {
  @ParameterizedTest
  @Engines
  void pagesComeInOrderFromAnIndexAndKeysTouchOnePartition(Engine engine) throws Throwable {
    try (ScratchDatabase database = engine.create();
        Connection connection = database.connect()) {
      Spy spy = new Spy(connection);
      AuditStore store = JdbcAuditStore.of(spy.dataSource());
      store.maintain(Rows.NOON);
      List<Row> rows =
          IntStream.range(0, 6000)
              .mapToObj(
                  i ->
                      Rows.at(Rows.NOON.plusSeconds(i))
                          .set(Column.TENANT, "t" + i % 5)
                          .set(Column.ACTOR_ID, "u" + i % 23)
                          .set(Column.ACTION, "a" + i % 19)
                          .set(Column.RESOURCE_TYPE, "booking")
                          .set(Column.RESOURCE_ID, "b" + i % 29)
                          .build())
              .toList();
      Rows.insert(store, rows);
      if (engine.hasServer()) {
        try (Statement statement = connection.createStatement()) {
          statement.execute(
              engine.isInnoDb() ? "ANALYZE TABLE audit_entry" : "ANALYZE audit_entry_p202602");
        }
      }
      checkPages(engine, store, spy, rows.get(4000));
      if (engine.hasServer()) {
        checkPruning(engine, store, spy, rows);
      }
    }
  }

  private static void checkPages(Engine engine, AuditStore store, Spy spy, Row last)
      throws Throwable {
    Condition tenant = Condition.is(Column.TENANT, "t1");
    Condition cursor =
        Condition.all(
            time(Relation.AT_MOST, last.occurredAt()),
            Condition.any(
                time(Relation.LESS, last.occurredAt()),
                new Condition.Compare(Column.ID, Relation.LESS, last.id())));
    Map<String, Condition> filters =
        Map.of(
            "pkey|primary|autoindex", tenant,
            "by_time|occurred_at_id_idx", Rows.EVERY,
            "by_actor|actor_id_occ", Condition.is(Column.ACTOR_ID, "u1"),
            "by_action|action_occ", Condition.is(Column.ACTION, "a1"),
            "by_resource|resource_type_res",
                Condition.all(
                    Condition.is(Column.RESOURCE_TYPE, "booking"),
                    Condition.is(Column.RESOURCE_ID, "b1")));
    for (Map.Entry<String, Condition> filter : filters.entrySet()) {
      for (Condition more : List.of(Rows.EVERY, cursor, tenant, Condition.all(tenant, cursor))) {
        boolean withTenant = more != Rows.EVERY && more != cursor;
        if (withTenant && filter.getValue() == Rows.EVERY) {
          continue;
        }
        Condition condition = Condition.all(filter.getValue(), more);
        assertThat(store.<List<Row>>query(entries -> entries.select(Rows.newest(condition, 5))))
            .hasSize(5);
        String plan = spy.plan(explain(engine));
        // InnoDB's plan lists the possible keys before the chosen one. With two filters, either
        // will do.
        String chosen = engine.isInnoDb() ? plan.split(" \\| ")[6] : plan;
        assertThat(chosen)
            .as("%s: %s", condition, plan)
            .containsPattern(filter.getKey() + (withTenant ? "|pkey|primary" : ""));
        assertThat(plan)
            .as("%s", condition)
            .doesNotContainPattern("filesort|temp b-tree|(seq|heap) scan on audit_entry_p202602");
        if (engine == Engine.H2) {
          assertThat(plan).contains("/* index sorted */");
        }
      }
    }
  }

  private static void checkPruning(Engine engine, AuditStore store, Spy spy, List<Row> rows)
      throws Throwable {
    Condition february =
        Condition.all(
            time(Relation.AT_LEAST, Instant.parse("2026-02-01T00:00:00Z")),
            time(Relation.LESS, Instant.parse("2026-03-01T00:00:00Z")));
    List<EntryKey> keys = Rows.keys(rows.subList(0, 1000));
    List<Function<EntryTable, ?>> calls =
        List.of(
            entries -> entries.select(Rows.newest(february, 5)),
            entries -> entries.find(keys.subList(0, 1)),
            entries -> entries.find(keys),
            entries -> entries.delete(keys.subList(1, 1000)));
    for (Function<EntryTable, ?> call : calls) {
      store.transaction(tables -> call.apply(tables.entries()));
      String plan = spy.plan(explain(engine));
      assertThat(
              Pattern.compile("past|future|p\\d{6}")
                  .matcher(plan)
                  .results()
                  .map(found -> found.group())
                  .distinct())
          .as(plan)
          .containsExactly("p202602");
      assertThat(plan)
          .containsPattern("by_time|index scan")
          .doesNotContain("seq scan", "p202602 | all");
    }
  }

  private static String explain(Engine engine) {
    return switch (engine) {
      case SQLITE -> "EXPLAIN QUERY PLAN";
      case MARIADB -> "EXPLAIN PARTITIONS";
      case MYSQL -> "EXPLAIN FORMAT = TRADITIONAL";
      case H2, POSTGRESQL -> "EXPLAIN";
    };
  }

  private static Condition time(Relation relation, Instant value) {
    return new Condition.Compare(Column.OCCURRED_AT, relation, value);
  }
}
