package dev.auditlog.ledger.internal.follow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class FollowerRowTest {
  private static final String ROOT = "47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=";

  /** As 0.2.0 stores it. Never edit this text. */
  private static final String STORED =
      """
      {"position":6,"trees":[[9,"%1$s"],[4,"%1$s"]],"expired":1,"skipped":2,"failures":3,\
      "lastError":"Busy.","stopped":true,"holder":"node","writtenAt":"2026-02-20T14:30:00.123456Z"}"""
          .formatted(ROOT);

  @Test
  void theStoredFormIsReadAndWritten() {
    Bookmark place =
        new Bookmark(6, List.of(new Bookmark.Tree(9, ROOT), new Bookmark.Tree(4, ROOT)));
    FollowerRow row =
        new FollowerRow(
            new Progress(place, 1, 2, 3, "Busy.", true),
            "node",
            Instant.parse("2026-02-20T14:30:00.123456Z"));

    assertThat(FollowerRow.parse(STORED.getBytes(UTF_8))).isEqualTo(row);
    assertThat(new String(row.bytes(), UTF_8)).isEqualTo(STORED);
  }
}
