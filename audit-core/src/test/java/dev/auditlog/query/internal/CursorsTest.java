package dev.auditlog.query.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.query.SortField;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CursorsTest {
  private static final Order BY_ACTOR = new Order(SortField.ACTOR_ID, true);
  private static final UUID ID = UUID.fromString("019c7b75-2cbb-71c8-8000-000000000001");

  private static Row row(String time, String actor) {
    return Row.builder()
        .set(Column.ID, ID)
        .set(Column.OCCURRED_AT, Instant.parse(time))
        .set(Column.ACTOR_ID, actor)
        .build();
  }

  @Test
  void holdsTheWholeOrder() {
    for (String actor : Arrays.asList(null, "", "😀".repeat(400))) {
      Row last = row("9999-12-31T23:59:59.999999Z", actor);

      Row read = Cursors.read(BY_ACTOR, Cursors.write(BY_ACTOR, last));

      assertThat(read.key()).isEqualTo(last.key());
      assertThat(read.text(Column.ACTOR_ID)).isEqualTo(actor);
    }
  }

  @Test
  void valuesThatNoDatabaseTakesAreRefusedEvenWithTheRightChecksum() {
    for (Row last :
        List.of(
            row("1969-12-31T00:00:00Z", "a"),
            row("+10000-01-01T00:00:00Z", "a"),
            row("2026-01-01T00:00:00Z", "a\0"))) {
      assertRefused(Cursors.write(BY_ACTOR, last));
    }
  }

  @Test
  void everyDamagedCursorIsRefused() {
    String cursor = Cursors.write(BY_ACTOR, row("2026-02-20T14:30:00.123456Z", "usr_7"));
    Random random = new Random(7);
    for (int i = 0; i < 3000; i++) {
      StringBuilder damaged = new StringBuilder(cursor);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(damaged.length());
        damaged.replace(at, at + random.nextInt(3), Character.toString(random.nextInt(130)));
      }
      if (!cursor.contentEquals(damaged)) {
        assertRefused(damaged.toString());
      }
    }
    IntStream.range(0, cursor.length()).forEach(end -> assertRefused(cursor.substring(0, end)));
  }

  private static void assertRefused(String cursor) {
    assertThatThrownBy(() -> Cursors.read(BY_ACTOR, cursor))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageStartingWith("cursor is malformed");
  }
}
