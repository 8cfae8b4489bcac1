package dev.auditlog.it.transfer;

import static dev.auditlog.transfer.Field.ACTION;
import static dev.auditlog.transfer.Field.ACTOR_ID;
import static dev.auditlog.transfer.Field.OCCURRED_AT;
import static dev.auditlog.transfer.Field.OUTCOME;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.ImportResult;
import dev.auditlog.transfer.Mapping;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files in the shapes that real exports have, each also as Windows saves it. */
class SampleFilesTest {
  private static final Mapping TABLE =
      Mapping.defaults().map(OCCURRED_AT, "created").map(ACTION, "event");

  private final AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).build();

  @TempDir Path directory;
  private List<String> assumptions;

  @AfterEach
  void close() {
    audit.close();
  }

  @Test
  void anArrayInAWrapper() throws IOException {
    Mapping cloudTrail =
        Mapping.defaults()
            .map(Field.OCCURRED_AT, "eventTime")
            .map(Field.ACTION, "eventName")
            .failureIfPresent("errorCode");
    assertThat(load("wrapped.json", cloudTrail))
        .extracting(AuditEntry::action, AuditEntry::outcome, AuditEntry::details)
        .containsExactly(
            tuple("MakeBucket", Outcome.SUCCESS, Map.of()),
            tuple("DropBucket", Outcome.FAILURE, Map.of("errorCode", "NotAllowed")));
  }

  @Test
  void aTabDump() throws IOException {
    assertThat(load("tab-dump.tsv", TABLE))
        .map(AuditEntry::details)
        .containsExactly(
            Map.of(
                "folder",
                "C:\\tmp",
                "note",
                "two\nlines",
                "payload",
                Map.of("nick", "the \"Boss\"", "password", "[REDACTED]")),
            Map.of());
    String fromSpreadsheet =
        text("tab-dump.tsv").replace("\"", "\"\"").replace("{", "\"{").replace("}", "}\"");
    assertThat(
            audit
                .transfer()
                .importFrom(Exports.save(directory, fromSpreadsheet), TABLE)
                .alreadyPresent())
        .isEqualTo(2);
  }

  @Test
  void zoneNamesWithAndWithoutAFormat() throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS z", Locale.US);
    for (Mapping mapping : List.of(TABLE.timeFormat(format), TABLE)) {
      assertThat(load("zone-names.csv", mapping))
          .map(entry -> entry.occurredAt().toString())
          .containsExactly("2026-10-25T00:30:00Z", "2026-10-25T01:30:00Z");
    }
  }

  @Test
  void sourcesThatNoRecordHas() throws IOException {
    load(
        "misspelt-source.jsonl",
        Mapping.defaults()
            .map(OCCURRED_AT, "t")
            .map(ACTION, "op")
            .map(OUTCOME, "status")
            .map(ACTOR_ID, "/who/email"));
    assertThat(assumptions)
        .containsExactlyInAnyOrder(
            "No record has status, which the mapping names. Is it misspelt?",
            "No record has /who/email, which the mapping names. Is it misspelt?");
  }

  @Test
  void aTimeInTwoParts() throws IOException {
    for (String source : List.of("at", "/at/epochSecond")) {
      assertThat(
              load(
                  "split-time.jsonl",
                  Mapping.defaults().map(OCCURRED_AT, source).map(ACTION, "op")))
          .map(entry -> entry.action() + " " + entry.occurredAt())
          .containsExactly("first 2026-02-20T14:30:00.100Z", "second 2026-02-20T14:30:00.900Z");
    }
  }

  @Test
  void noHeader() throws IOException {
    Mapping headless = Mapping.defaults().columns("ip", "action", "actorId", "occurredAt");
    assertThat(load("no-header.log", headless))
        .map(
            entry ->
                String.join(
                    " ",
                    entry.ip(),
                    entry.action(),
                    entry.actorId(),
                    entry.occurredAt().toString()))
        .containsExactly(
            "192.0.2.4 PushEvent kim 2026-02-20T14:30:00Z",
            "192.0.2.5 ForkEvent lee 2026-02-20T14:31:00Z");
  }

  private List<AuditEntry> load(String name, Mapping mapping) throws IOException {
    assumptions =
        audit.transfer().importFrom(Exports.save(directory, text(name)), mapping).assumptions();
    List<AuditEntry> entries = audit.query().oldestFirst().list();
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
      Path saved = directory.resolve("saved");
      Files.writeString(saved, "\uFEFF" + text(name).replace("\n", "\r\n") + "\r\n", charset);
      ImportResult again = audit.transfer().importFrom(saved, mapping);
      assertThat(again.alreadyPresent()).isEqualTo(entries.size());
      assertThat(again.added()).isZero();
    }
    return entries;
  }

  static String text(String name) throws IOException {
    try (InputStream in = SampleFilesTest.class.getResourceAsStream("/imports/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
