package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.spi.Column;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoundedReadsTest extends OnEachEngine {
  private static final long WEIGHT = 1 << 20;

  private final List<Row> rows =
      IntStream.range(0, 60)
          .mapToObj(
              i ->
                  Rows.at(Rows.NOON.plusSeconds(i))
                      .set(Column.DETAILS, i < 20 ? (i == 3 ? "?" : "small") : "é".repeat(100_000))
                      .set(Column.TERMS, i == 7 ? "t".repeat(50_000) : null)
                      .build())
          .toList();

  @Test
  void aSelectionStopsAtTheWeightWithItsRowsWhole() {
    Rows.insert(store, rows);
    Selection all =
        new Selection(Selection.WHOLE_ROW, Rows.EVERY, Selection.BY_TIME, true, 0, 1000);

    assertThat(Rows.values(store.read(tables -> tables.entries().select(all, WEIGHT))))
        .isEqualTo(Rows.values(rows.subList(0, 25)));
    assertThat(store.<List<Row>>read(tables -> tables.entries().select(all, 100 * WEIGHT)))
        .hasSize(60);
  }

  @Test
  void aSearchByKeysStopsAtTheWeightInTheOrderOfTheKeys() {
    Rows.insert(store, rows);
    List<Row> wanted =
        Stream.of(rows.subList(57, 60), rows.subList(0, 57)).flatMap(List::stream).toList();
    List<EntryKey> keys =
        Stream.concat(Stream.of(Rows.one().key()), wanted.stream().map(Row::key)).toList();

    assertThat(Rows.values(store.read(tables -> tables.entries().find(keys, WEIGHT))))
        .isEqualTo(Rows.values(wanted.subList(0, 25)));
  }
}
