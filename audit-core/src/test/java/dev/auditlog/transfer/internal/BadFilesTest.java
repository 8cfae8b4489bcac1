package dev.auditlog.transfer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.internal.reading.Gunzip;
import dev.auditlog.transfer.internal.reading.RepeatableFile;
import dev.auditlog.transfer.internal.reading.TextCursor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class BadFilesTest extends OnFiles {
  private static final String HEADER = "occurredAt,action,outcome,details,durationMicros\n";
  private static final String LINE = "{\"occurredAt\":1771597800,\"action\":\"a\"}\n";

  @Test
  void csvFaultsGiveLineColumnAndCauseButNoValue() {
    String message =
        refusal(
            HEADER
                + """
                1771597800,"two
                lines",,,
                PRIVATE,a,,,
                1771597800,,,,
                1771597800,a,PRIVATE,,
                1771597800,a,,{PRIVATE,
                1771597800,a,,,35.000
                1771597800,"a"PRIVATE,,,
                1771597800,a,,,,PRIVATE
                1771597800,a
                1771597800,"PRIVATE
                """);

    assertThat(message)
        .doesNotContain("PRIVATE")
        .containsSubsequence(
            "line 4, column 1 (occurredAt): The time must",
            "line 5, column 2 (action): The record has no action",
            "line 6, column 3 (outcome): The outcome must",
            "line 7, column 4 (details): The details are malformed",
            "line 8, column 5 (durationMicros): The duration must",
            "line 9, column 2: Text follows",
            "line 10, column 6: The header has 5 cells, and this row 6",
            "line 11, column 3: The header has 5 cells, and this row 2",
            "line 12, column 2: The quote");
  }

  @Test
  void aBrokenJsonLineDoesNotHideTheNext() {
    String message =
        refusal(
            """
            {"action":"PRIVATE
            {"action":"a",
            {"action":PRIVATE}
            PRIVATE
            {"action":"a","occurredAt":"PRIVATE"}
            {"action":"a","action":"b"}
            {"occurredAt":1771597800,"action":{"PRIVATE":1}}
            {"occurredAt":1771597800,"action":"a","changes":"PRIVATE"}
            """);

    assertThat(message)
        .doesNotContain("PRIVATE")
        .containsSubsequence(
            "line 1, column 1: This record is not complete",
            "line 2, column 1: This record is not complete",
            "line 3, column ",
            "malformed",
            "line 4, column 1: A record must be",
            "line 5, column 28 (occurredAt)",
            "line 6, column 24: A JSON object must name each member once",
            "line 7, column 35 (action)",
            "line 8, column 49 (changes)");
  }

  @Test
  void aCommentAboveJsonIsNamedAsTheFault() {
    assertThat(refusal("// exported today\n" + LINE))
        .contains("line 1, column 1: A record must be a JSON object");
  }

  @Test
  void checkingStopsAtTenFaults() {
    assertThat(refusal(HEADER + "x,a,,,\n".repeat(50)))
        .contains("line 11,", "stopped at 10")
        .doesNotContain("line 12,");
  }

  @Test
  void aFileThatWasCutShortIsRefused() {
    byte[] packed = gzip(LINE.repeat(50).getBytes(UTF_8));

    assertThat(refusal("[" + LINE)).contains("never closed");
    assertThat(refusal(Arrays.copyOf(packed, packed.length - 6), DEFAULTS))
        .contains("gzip", "cut short");
  }

  @Test
  void aHeaderMustHaveWhatTheMappingNames() {
    assertThat(refusal("when,action\n1771597800,a")).contains("OCCURRED_AT", "Mapping.map");
    assertThat(refusal(HEADER.getBytes(UTF_8), DEFAULTS.map(Field.IP, "adress")))
        .contains("IP, named adress");
    assertThat(refusal("occurredAt,action,Action\n")).contains("line 1, column 3");
    assertThat(refusal("PK\3\4")).contains("Save the sheet as CSV");
  }

  @Test
  void aDamagedIdAmongOursIsNotTakenForAnotherSystems() {
    String id = EntryIds.next(Instant.ofEpochSecond(1771597800)).toString();

    assertThat(
            refusal(
                "id,occurredAt,action\n"
                    + id
                    + ",1771597800,a\n"
                    + id.substring(1)
                    + ",1771597800,a"))
        .contains("line 3, column 1 (id)");
    assertThat(refusal("id,occurredAt,action\n" + id + ",1771597801,a"))
        .contains("line 2, column 2", "disagrees");
  }

  @Test
  void endlessAndDeepRecordsAreRefused() {
    String endless = "x".repeat(TextCursor.MAX_RECORD);

    assertThat(refusal(HEADER + "1,\"" + endless)).contains("line 2", "5,000,000 characters");
    assertThat(refusal(LINE + "{\"a\":\"" + endless)).contains("5,000,000 characters");
    assertThat(refusal(HEADER + ",".repeat(20_000))).contains("16,384 cells");
    assertThat(refusal("{\"a\":" + "[".repeat(100_000)))
        .contains("line 1, column 105", "100 levels");
    assertThat(refusal(HEADER + "1771597800,a,," + "[".repeat(101) + "]".repeat(101) + ","))
        .contains("100 levels");
  }

  @Test
  void aGzipBombIsRefusedLongBeforeItsEnd() throws IOException {
    byte[] member = gzip(new byte[1 << 20]);
    byte[] bomb = join(Collections.nCopies(2000, member).toArray(byte[][]::new));

    try (InputStream in = Gunzip.ifPacked(new ByteArrayInputStream(bomb))) {
      in.skipNBytes(30 << 20);
      assertThatThrownBy(() -> in.skipNBytes(4 << 20)).isInstanceOf(Gunzip.TooDense.class);
    }
    assertThat(refusal(gzip("\n".repeat(6 << 20).getBytes(UTF_8)), DEFAULTS))
        .contains("5,000,000 characters");
  }

  @Test
  void aRunOfEmptyGzipMembersDoesNotFillTheStack() {
    byte[] empties = join(Collections.nCopies(50_000, gzip(new byte[0])).toArray(byte[][]::new));

    assertThat(refusal(join(empties, gzip("{".getBytes(UTF_8))), DEFAULTS)).contains("line 1");
  }

  @Test
  void aSecondReadingGivesTheSameBytesOrNone() throws IOException {
    Path path = save("abc".getBytes(UTF_8));
    try (RepeatableFile file = RepeatableFile.open(path)) {
      assertThat(file.read().readAllBytes()).asString().isEqualTo("abc");

      Files.writeString(path, "def", StandardOpenOption.APPEND);
      assertThat(file.read().readAllBytes()).asString().isEqualTo("abc");

      for (String changed : List.of("abd", "ab")) {
        Files.writeString(path, changed);
        assertThatThrownBy(() -> file.read().read())
            .hasMessageContaining("changed while it was read");
      }
    }
  }
}
