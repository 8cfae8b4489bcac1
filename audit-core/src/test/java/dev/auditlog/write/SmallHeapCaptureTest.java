package dev.auditlog.write;

import static dev.auditlog.write.Drafts.event;
import static dev.auditlog.write.Drafts.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.error.InvalidArgumentException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ten megabytes of any shape fit a small heap: no character may cost an object. */
@Tag("faults")
class SmallHeapCaptureTest {
  private static final int SIZE = 10_000_000;

  private record Raw(@JsonRawValue String json) {}

  @Test
  void jsonOfAnyShapeIsCutOrRefused(@TempDir Path directory) throws Exception {
    Path output = directory.resolve("output");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx192m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(child.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      child.destroyForcibly();
    }
    assertThat(Files.readAllLines(output))
        .containsExactly(
            "arrays: [details]",
            "objects: [details]",
            "unclosed: refused",
            "mismatched: refused",
            "raw value: [details]",
            "wide: [details]",
            "in a text: [details]",
            "escapes in a text: [details]",
            "deep change: [changes]",
            "long path: [changes]",
            "many paths: [changes]");
  }

  public static void main(String[] arguments) {
    attempt("arrays", () -> details(brackets()));
    attempt("objects", () -> details("{\"\":".repeat(SIZE / 5) + 1 + "}".repeat(SIZE / 5)));
    attempt("unclosed", () -> details("[".repeat(SIZE)));
    attempt("mismatched", () -> details(brackets().replace("[]", "[}")));
    attempt("raw value", () -> event().details(new Raw(brackets())).build());
    attempt("wide", () -> details("[" + "{},".repeat(SIZE / 3) + "1]"));
    attempt("in a text", () -> event().detail("body", "a:" + brackets()).build());
    attempt("escapes in a text", () -> event().detail("body", "\\\\%25".repeat(SIZE)).build());
    attempt("deep change", () -> changes(addition("", brackets())));
    attempt("long path", () -> changes(addition("/a".repeat(SIZE / 2), "1")));
    attempt(
        "many paths",
        () ->
            changes(String.join(",", Collections.nCopies(2500, addition("/a".repeat(2000), "1")))));
  }

  private static String brackets() {
    return "[".repeat(SIZE / 2) + "]".repeat(SIZE / 2);
  }

  private static String addition(String path, String value) {
    return json("{'op':'add','path':'" + path + "','after':" + value + "}");
  }

  private static AuditEntry details(String json) {
    return event().detailsJson(json).build();
  }

  private static AuditEntry changes(String items) {
    return Drafts.INTAKE.admit(
        ((Entry) event().build()).toBuilder().changesJson("[" + items + "]").build());
  }

  private static void attempt(String name, Supplier<AuditEntry> entry) {
    try {
      System.out.println(name + ": " + entry.get().truncated());
    } catch (InvalidArgumentException e) {
      System.out.println(name + ": refused");
    } catch (OutOfMemoryError e) {
      System.out.println(name + ": out of memory");
    }
  }
}
