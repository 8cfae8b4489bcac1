package dev.auditlog.examples.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
  @Test
  void showsAPageATrailStatisticsAndTheLedgerCatchingAnEdit(@TempDir Path directory)
      throws SQLException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Demo(directory, new PrintStream(out, true, UTF_8)).run();

    assertThat(out.toString(UTF_8))
        .containsSubsequence(
            "page 1 of 2, 5 entries",
            "720.00 -> 72.00",
            "[Ada=5, Bob=2]",
            "Intact: 7 entries",
            "Caught: Entry",
            "position 7 was changed")
        .doesNotContain("correct horse", "hunter2");
    assertThat(out.toString(UTF_8).lines())
        .hasSizeLessThan(36)
        .allMatch(line -> line.length() <= 100);
  }
}
