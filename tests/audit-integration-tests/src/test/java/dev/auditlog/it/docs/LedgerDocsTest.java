package dev.auditlog.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.ledger.Proof;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.ledger.Verification;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LedgerDocsTest {
  @Test
  void signsKeepsVerifiesAndProves(@TempDir Path directory) {
    Path keyFile = directory.resolve("audit.key");
    AuditStore store = JdbcAuditStore.inMemory();
    Deque<String> elsewhere = new ConcurrentLinkedDeque<>();

    SigningKey.generate("example.com/audit").save(keyFile); // once
    SigningKey key = SigningKey.load(keyFile);
    AuditLogger audit =
        AuditLogger.builder(store)
            .signWith(key)
            .onCheckpoint(checkpoint -> elsewhere.push(checkpoint.toString()))
            .build();

    try (audit) {
      AuditEntry entry = audit.event("invoice.paid").log();
      audit.ledger().seal();

      Verification result = audit.ledger().verify(Checkpoint.parse(elsewhere.peek()));
      result.problems().forEach(problem -> System.err.println(problem.message()));

      assertThat(result.intact()).isTrue();
      String verifierKey = key.verifierKey();

      String text = audit.ledger().prove(entry.id()).toString();
      // Anywhere, with no database:
      Proof proof = Proof.parse(text);
      boolean genuine = proof.isValid(verifierKey);
      AuditEntry asStored = proof.entry();

      assertThat(genuine).isTrue();
      assertThat(asStored).isEqualTo(entry);
    }
  }

  @Test
  void followsTheFeed() {
    try (AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).build()) {
      AuditEntry entry = audit.event("invoice.paid").log();
      List<AuditEntry> siem = new ArrayList<>();

      long position = -1; // or the one that you saved
      FeedPage page;
      do {
        page = audit.ledger().readAfter(position, 500);
        page.entries().forEach(item -> siem.add(item.entry()));
        position = page.nextPosition();
      } while (!page.entries().isEmpty());

      assertThat(siem).containsExactly(entry);
    }
  }

  @Test
  void theWorkedExampleIsTheLeafOfItsRow() throws IOException {
    Instant time = Instant.parse("2026-02-20T14:30:00.123456Z");
    Row row =
        Row.builder()
            .set(Column.TENANT, "org_1")
            .set(Column.OCCURRED_AT, time)
            .set(Column.ID, UUID.fromString("019c7b75-22bb-71c8-8000-000000000001"))
            .set(Column.ACTION, "Login")
            .set(Column.OUTCOME, "SUCCESS")
            .set(Column.ENCRYPTED, 0L)
            .set(Column.RECORDED_AT, time)
            .set(Column.IMPORTED, 0L)
            .set(Column.FOLDED_ACTION, "login")
            .set(Column.SALT, HexFormat.of().parseHex("000102030405060708090a0b0c0d0e0f"))
            .build();
    String page =
        Files.readString(Path.of(System.getProperty("project.root"), "docs", "formats.md"));
    String example = page.split("```text\\R", -1)[1].split("```", -1)[0];

    assertThat(example.replaceAll("#.*|\\s", ""))
        .isEqualTo(HexFormat.of().formatHex(Leaves.of(row)));
    assertThat(page).contains(HexFormat.of().formatHex(Leaves.hash(row)));
    assertThat(EntryKey.of(row.id())).contains(row.key());
    for (Column column : EnumSet.complementOf(EnumSet.of(Column.RECEIPT))) {
      assertThat(page)
          .contains("| " + column.tag() + " | `" + column.name().toLowerCase(Locale.ROOT) + "` |");
    }
  }
}
