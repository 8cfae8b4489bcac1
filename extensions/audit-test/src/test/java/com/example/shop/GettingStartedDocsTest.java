package com.example.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;

/** Runs the programs of docs/getting-started.md, which are the other files of this package. */
class GettingStartedDocsTest {
  @TempDir Path data;

  @Test
  void theLogVerifiesUntilItIsEdited() throws Throwable {
    assertThat(outputOf(Main::main))
        .contains("\"name\":\"Ada\"", "\"path\":\"/nights\",\"before\":2,\"after\":4");
    assertThat(outputOf(Verify::main)).isEqualToIgnoringNewLines("Intact: true");

    try (Connection h2 = DriverManager.getConnection("jdbc:h2:" + data.resolve("audit/audit"));
        Statement statement = h2.createStatement()) {
      statement.executeUpdate("UPDATE audit_entry SET actor_name = 'Bob'");
    }

    assertThat(outputOf(Verify::main)).startsWith("Intact: false").hasLineCount(2);
  }

  private String outputOf(ThrowingConsumer<String[]> program) throws Throwable {
    PrintStream console = System.out;
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    System.setOut(new PrintStream(output, true, UTF_8));
    try {
      program.accept(new String[] {data.toString()});
    } finally {
      System.setOut(console);
    }
    return output.toString(UTF_8);
  }
}
