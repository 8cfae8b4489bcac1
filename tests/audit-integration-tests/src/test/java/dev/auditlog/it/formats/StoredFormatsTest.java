package dev.auditlog.it.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Proof;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.retention.Hold;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each release stored, as {@link Story} wrote it then, still opens whole. */
@ParameterizedClass
@ValueSource(strings = {"v1", "v2"})
class StoredFormatsTest {
  @Parameter String version;

  @TempDir Path scratch;

  @ParameterizedTest
  @Engines
  void aDumpAndItsJournalOpen(Engine engine) throws Exception {
    Path folder = copyOf(engine.name().toLowerCase(Locale.ROOT));
    try (ScratchDatabase database = engine.create()) {
      try (Connection connection =
              DriverManager.getConnection(
                  database.url() + (engine.isInnoDb() ? "&allowMultiQueries=true" : ""));
          Statement statement = connection.createStatement()) {
        String dump = Files.readString(folder.resolve("dump.sql"));
        if (engine == Engine.SQLITE) {
          statement.executeUpdate(dump);
        } else {
          statement.execute(dump);
        }
      }
      assertThat(database.count("audit_receipt")).isOne();
      check(JdbcAuditStore.connect(database.url()), folder);
    }
  }

  @Test
  void anEmbeddedDirectoryOpens() throws IOException {
    Path folder = copyOf("embedded");
    check(JdbcAuditStore.embedded(folder.resolve("database")), folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"export.jsonl", "export.csv"})
  void anExportImports(String file) throws IOException {
    Path folder = copyOf("embedded");
    try (AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).build()) {
      audit.transfer().importFrom(folder.resolve(file));

      assertThat(audit.query().oldestFirst().stream().map(AuditEntry::toJson))
          .isEqualTo(Files.readAllLines(folder.resolve("export.jsonl")));
    }
  }

  private void check(AuditStore store, Path folder) throws IOException {
    SigningKey key = SigningKey.load(fixtures().resolve("signing-key.txt"));
    List<String> expected = new ArrayList<>(Files.readAllLines(folder.resolve("export.jsonl")));
    expected.addAll(Files.readAllLines(folder.resolve("unsealed.jsonl")));
    Checkpoint checkpoint = Checkpoint.parse(Files.readString(folder.resolve("checkpoint.txt")));
    Proof proof = Proof.parse(Files.readString(folder.resolve("proof.txt")));

    try (AuditLogger audit = Story.open(store, key, folder.resolve("journal"))) {
      audit.flush();
      Story.payment(audit).log();

      assertThat(audit.query().oldestFirst().stream().map(AuditEntry::toJson)).isEqualTo(expected);
      assertThat(String.join("\n", expected))
          .contains("[2001:db8::7]:443", "Room 201", "\"erased\":[\"ip\"]", "\"held\"");
      assertThat(
              audit
                  .query()
                  .search("STRASSER")
                  .actionContains("booking.")
                  .detail("/price", 1.5)
                  .changed("/stay")
                  .requestId("r".repeat(201))
                  .list())
          .extracting(AuditEntry::id)
          .containsExactly(proof.entry().id());
      assertThat(audit.query().count()).isEqualTo(expected.size());
      assertThat(
              audit
                  .query()
                  .involving("guest", "gst_\"1\"")
                  .impersonator("staff_1")
                  .changeset("tx_1")
                  .count())
          .isEqualTo(version.equals("v1") ? 0 : 1);
      assertThat(store.<Integer>read(tables -> tables.totals().orElseThrow().touched("").size()))
          .as("rows of cached totals")
          .isEqualTo(version.equals("v1") ? 0 : 3);
      assertThat(audit.admin().holds()).extracting(Hold::name).containsExactly("case 1");
      assertThat(audit.ledger().readAfter(-1, 100).expired()).isEqualTo(3);
      assertThat(proof.isValid(key.verifierKey())).isTrue();
      assertThat(audit.ledger().prove(proof.entry().id()).leaf()).isEqualTo(proof.leaf());
      assertThat(checkpoint.isSignedBy(key.verifierKey())).isTrue();

      audit.event("after.the.upgrade").tenant("org_1").actor("usr_7").ip("::1").log();
      audit.admin().releaseHold("case 1");
      assertThat(audit.admin().purge()).isOne();
      assertThat(audit.ledger().verify(checkpoint).problems()).isEmpty();
      assertThat(audit.health().problems()).isEmpty();
    }
  }

  private Path fixtures() {
    return Path.of("src", "test", "resources", "formats", version);
  }

  private Path copyOf(String name) throws IOException {
    try (Stream<Path> files = Files.walk(fixtures().resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, scratch.resolve(fixtures().relativize(file)));
      }
    }
    return scratch.resolve(name);
  }
}
