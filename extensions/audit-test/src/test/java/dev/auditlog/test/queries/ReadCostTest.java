package dev.auditlog.test.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.Row;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What queries ask of a real store, as seen on the way there. */
class ReadCostTest {
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final List<Row> rows = new CopyOnWriteArrayList<>();
  private final AtomicLong heaviestBatch = new AtomicLong();
  private final AuditLogger audit = AuditLogger.builder(watched(JdbcAuditStore.inMemory())).build();

  @AfterEach
  void close() {
    audit.close();
  }

  @Test
  void aScrollOrAShortPageCountsNothingAndReadsNoDerivedColumn() {
    log(30, "small");

    audit.query().scroll(10);
    assertThat(audit.query().page(2, 20).total()).isEqualTo(30);

    assertThat(calls).containsExactly("select", "select");
    assertThat(rows)
        .hasSize(21)
        .allMatch(row -> row.get(Column.TERMS) == null && row.get(Column.FOLDED_ACTION) == null);
  }

  @Test
  void aStreamReadsOnlyWhatIsConsumed() {
    log(300, "small");

    Stream<AuditEntry> stream = audit.query().stream();
    assertThat(calls).isEmpty();

    assertThat(stream.limit(2).toList()).hasSize(2);
    assertThat(rows).hasSizeLessThan(100);
  }

  @Test
  void aListAndAStreamCrossManyBatches() {
    List<AuditEntry> entries = log(4000, "small");

    assertThat(audit.query().oldestFirst().list()).isEqualTo(entries);
    assertThat(audit.query().oldestFirst().stream().toList()).isEqualTo(entries);
    assertThat(calls).hasSizeLessThan(20);
  }

  @Test
  void aStreamTakesLargeEntriesAFewAtATime() {
    log(24, "x".repeat(1_000_000));

    assertThat(audit.query().stream().count()).isEqualTo(24);

    assertThat(heaviestBatch.get()).isBetween(2_000_000L, 10_000_000L);
  }

  @Test
  void emptyYearsCostATrendNothing() {
    audit.event("first").at(Instant.EPOCH).log();
    audit.event("last").at(Instant.parse("9000-01-01T00:00:00Z")).log();

    assertThat(audit.query().zone(ZoneId.of("Europe/Paris")).statistics().dailyTrend()).hasSize(2);

    assertThat(calls).filteredOn("countByDay"::equals).hasSize(2);
  }

  private List<AuditEntry> log(int count, String text) {
    List<AuditEntry> entries =
        IntStream.range(0, count)
            .mapToObj(i -> audit.event("a").detail("text", text).build())
            .toList();
    audit.logAll(entries);
    return entries;
  }

  @SuppressWarnings("unchecked")
  private AuditStore watched(AuditStore store) {
    return (AuditStore)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {AuditStore.class},
            (proxy, method, arguments) ->
                method.getName().equals("query")
                    ? store.query(
                        table -> ((Function<EntryTable, ?>) arguments[0]).apply(watched(table)))
                    : call(store, method, arguments));
  }

  private EntryTable watched(EntryTable table) {
    return (EntryTable)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {EntryTable.class},
            (proxy, method, arguments) -> {
              Object result = call(table, method, arguments);
              if (!method.getName().equals("columns")) {
                calls.add(method.getName());
              }
              if (method.getName().equals("select")) {
                List<Row> batch = ((List<?>) result).stream().map(Row.class::cast).toList();
                rows.addAll(batch);
                heaviestBatch.accumulateAndGet(
                    batch.stream().mapToLong(Row::weight).sum(), Math::max);
              }
              return result;
            });
  }

  private static Object call(Object target, Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
