package dev.auditlog.it.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.transfer.Format;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code -Daudit.transfer.entries=1000000} makes the full run. */
@Tag("faults")
class SmallHeapTest {
  private static final int ENTRIES = Integer.getInteger("audit.transfer.entries", 40_000);

  @TempDir Path directory;

  @Test
  void aLargeLogMovesThroughA64MegabyteHeap() throws Exception {
    move(Engine.POSTGRESQL, ENTRIES, 1);
  }

  /** Each note has 42,000 characters, so that they cannot all be held at once. */
  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "SQLITE"})
  void soDoLargeEntries(Engine engine) throws Exception {
    move(engine, 1600, 2000);
  }

  private void move(Engine engine, int entries, int sentences) throws Exception {
    try (ScratchDatabase first = engine.create();
        ScratchDatabase second = engine.create()) {
      Path output = directory.resolve("output");
      Process child =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx64m",
                  "-XX:+ExitOnOutOfMemoryError",
                  "-cp",
                  System.getProperty("java.class.path"),
                  SmallHeapTest.class.getName(),
                  first.url(),
                  second.url(),
                  directory.toString(),
                  Integer.toString(entries),
                  Integer.toString(sentences))
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      try {
        assertThat(child.waitFor(1, TimeUnit.HOURS)).isTrue();
      } finally {
        child.destroyForcibly();
      }
      System.out.println(Files.readString(output));

      assertThat(child.exitValue()).as(Files.readString(output)).isZero();
      assertThat(second.count("audit_entry")).isEqualTo(entries);
      assertThat(
              Files.mismatch(directory.resolve("first.jsonl"), directory.resolve("second.jsonl")))
          .isEqualTo(-1);
    }
  }

  /** Imports rows with no id, exports them, imports that elsewhere, and exports again. */
  public static void main(String[] arguments) throws Exception {
    Path directory = Path.of(arguments[2]);
    Path table =
        oldTable(
            directory.resolve("old.csv"),
            Integer.parseInt(arguments[3]),
            "Moved to another room".repeat(Integer.parseInt(arguments[4])));
    Path moved = directory.resolve("first.jsonl");
    try (AuditLogger first = AuditLogger.builder(JdbcAuditStore.connect(arguments[0])).build()) {
      step("import CSV with no ids", () -> first.transfer().importFrom(table));
      step("export JSON Lines", () -> export(first, moved));
    }
    try (AuditLogger second = AuditLogger.builder(JdbcAuditStore.connect(arguments[1])).build()) {
      step("import JSON Lines", () -> second.transfer().importFrom(moved));
      step("export it again", () -> export(second, directory.resolve("second.jsonl")));
    }
  }

  private static Path oldTable(Path file, int rows, String note) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write("occurredAt,tenant,actorId,action,resourceType,resourceId,ip,note\n");
      for (int i = 0; i < rows; i++) {
        // Each tenth row is the twin of the one before it.
        int n = i % 10 == 9 ? i - 1 : i;
        out.write(
            (1_771_597_800 + n)
                + ",org_"
                + n % 10
                + ",usr_"
                + n % 1000
                + ",booking.updated,booking,bkg_"
                + n
                + ",203.0.113.7,"
                + note
                + "\n");
      }
    }
    return file;
  }

  private static long export(AuditLogger audit, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      return audit.transfer().export(audit.query().oldestFirst(), Format.JSON_LINES, out);
    }
  }

  private static void step(String name, Callable<?> work) throws Exception {
    long start = System.nanoTime();
    Object result = work.call();
    System.out.println(
        name + ": " + result + " in " + (System.nanoTime() - start) / 1_000_000 + " ms");
  }
}
