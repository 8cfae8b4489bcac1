package dev.auditlog.it.transfer;

import static dev.auditlog.transfer.Field.ACTION;
import static dev.auditlog.transfer.Field.OCCURRED_AT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.Release;
import dev.auditlog.transfer.Format;
import dev.auditlog.transfer.ImportResult;
import dev.auditlog.transfer.Mapping;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What 0.1.0 imported and logged is recognised and found, though it would now be stored otherwise.
 */
@Tag("faults")
class ImportedByReleaseTest {
  private static final String HEADER = "uid,created,event,bind_pass,url,data\n";
  private static final String ROWS =
      """
      1,1771597800,a,one,,
      2,1771597800,a,,https://ada:two@example.com,
      3,1771597800,a,,,"{""requireOtp"":true,""name"":""pin"",""value"":3}"
      4,1771597800,a,,,
      """;

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(
      value = Engine.class,
      names = {"SQLITE", "POSTGRESQL", "MARIADB"})
  void importingAgainAddsNothing(Engine engine) throws IOException {
    String anonymous = (HEADER + ROWS + ROWS).replaceAll("(?m)^\\w+,", "");
    Files.writeString(directory.resolve("content"), anonymous);
    Files.writeString(directory.resolve("sourceId"), HEADER + ROWS);
    for (String name : List.of("tab-dump.tsv", "zone-names.csv", "split-time.jsonl")) {
      Files.writeString(directory.resolve(name), SampleFilesTest.text(name));
    }
    try (ScratchDatabase database = engine.create()) {
      try (ChildJvm released =
          Release.V0_1_0.start(
              directory, Importer.class, List.of(database.url(), directory.toString()))) {
        assertThat(released.exitCode()).isZero();
        assertThat(released.said("added")).containsExactly("8", "4", "2", "2", "2");
      }
      try (AuditLogger audit = Importer.open(database.url())) {
        Importer.MAPPINGS.forEach(
            (name, mapping) -> assertThat(load(audit, name, name).added()).as(name).isZero());
        assertThat(audit.transfer().importFrom(directory.resolve("export")).alreadyPresent())
            .isEqualTo(19);
        assertThat(audit.query().count()).isEqualTo(19);
        assertThat(audit.query().detail("/bind_pass", "one").count()).isEqualTo(3);
        assertThat(audit.query().detail("/url", "https://ada:two@example.com").count())
            .isEqualTo(3);
        assertThat(audit.query().changed("/guests/1").changed("/sshKey").count()).isOne();
        newRowsAreStillAdded(audit, anonymous);
        assertThat(audit.ledger().verify().problems()).isEmpty();
      }
    }
  }

  private void newRowsAreStillAdded(AuditLogger audit, String imported) throws IOException {
    String other = "1771597800,a,other,,\n";
    Files.writeString(directory.resolve("longer"), imported + other + "1771597800,a,one,,\n");
    assertThat(load(audit, "longer", "content"))
        .hasToString("2 added, 8 already present, 0 already expired");
    assertThat(audit.query().detail("/bind_pass", "[REDACTED]").count()).isEqualTo(2);
    Files.writeString(directory.resolve("sorted"), imported.replaceFirst("\n", "\n" + other));
    assertThat(load(audit, "sorted", "content").added()).isZero();
    Files.writeString(directory.resolve("edited"), HEADER + ROWS.replace("ada:", "eve:"));
    assertThatThrownBy(() -> load(audit, "edited", "sourceId"))
        .hasMessageContaining("other content");
  }

  private ImportResult load(AuditLogger audit, String file, String mapping) {
    return audit.transfer().importFrom(directory.resolve(file), Importer.MAPPINGS.get(mapping));
  }

  /** Uses only the API of 0.1.0. */
  public static final class Importer {
    static final Map<String, Mapping> MAPPINGS = new LinkedHashMap<>();

    static {
      Mapping table = Mapping.defaults().map(OCCURRED_AT, "created").map(ACTION, "event");
      MAPPINGS.put("content", table);
      MAPPINGS.put("sourceId", table.sourceId("uid"));
      MAPPINGS.put("tab-dump.tsv", table);
      MAPPINGS.put(
          "zone-names.csv",
          table.timeFormat(DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS z", Locale.US)));
      MAPPINGS.put(
          "split-time.jsonl",
          Mapping.defaults().map(OCCURRED_AT, "/at/epochSecond").map(ACTION, "op"));
    }

    static AuditLogger open(String url) {
      return AuditLogger.builder(JdbcAuditStore.connect(url)).build();
    }

    public static void main(String[] arguments) throws IOException {
      Path directory = Path.of(arguments[1]);
      try (AuditLogger audit = open(arguments[0]);
          OutputStream out = Files.newOutputStream(directory.resolve("export"))) {
        MAPPINGS.forEach(
            (name, mapping) ->
                ChildJvm.say(
                    "added",
                    audit.transfer().importFrom(directory.resolve(name), mapping).added()));
        audit
            .event("b")
            .changes(
                Map.of("guests", List.of(1, 2), "sshKey", 1),
                Map.of("guests", List.of(2, 3), "sshKey", 2))
            .log();
        audit.transfer().export(audit.query(), Format.JSON_LINES, out);
      }
    }
  }
}
