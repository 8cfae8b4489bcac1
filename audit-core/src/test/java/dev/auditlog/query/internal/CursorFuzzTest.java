package dev.auditlog.query.internal;

import dev.auditlog.Mutations;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.query.SortField;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Row;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CursorFuzzTest {
  private static final Order ORDER = new Order(SortField.ACTOR_ID, true);
  private static final Instant TIME = Instant.parse("2026-02-20T14:30:00Z");
  private static final String CURSOR =
      Cursors.write(
          ORDER,
          Row.builder()
              .set(Column.ID, EntryIds.fromSource(TIME, null, "1"))
              .set(Column.OCCURRED_AT, TIME)
              .set(Column.ACTOR_ID, "Zoë")
              .build());

  @Test
  void damagedCursorsGiveOnlyOurExceptions() {
    Mutations.fuzzText(3000, CURSOR, text -> Cursors.read(ORDER, text));
  }

  @Test
  void soDoForgedOnesWithTheRightChecksum() {
    byte[] whole = Base64.getUrlDecoder().decode(CURSOR);

    Mutations.fuzz(
        3000,
        List.of(Arrays.copyOf(whole, whole.length - 4)),
        body -> {
          byte[] forged =
              ByteBuffer.allocate(body.length + 4)
                  .put(body)
                  .putInt(Bytes.crc(body, 0, body.length))
                  .array();
          Cursors.read(ORDER, Base64.getUrlEncoder().withoutPadding().encodeToString(forged));
        });
  }
}
