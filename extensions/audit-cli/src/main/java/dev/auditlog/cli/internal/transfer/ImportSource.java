package dev.auditlog.cli.internal.transfer;

import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** An import reads its file twice, so what comes through a pipe is first saved. */
final class ImportSource {
  private ImportSource() {}

  /** A regular file with the content. A copy lasts until the exit, and only its owner reads it. */
  static Path regularFile(Path given, Terminal terminal) {
    try {
      if (given.toString().equals("-")) {
        return copy(terminal.input(), "stdin");
      }
      Refusal.unless(
          !Files.isDirectory(given), given + " is a directory. Import its files one by one.");
      try (InputStream in = Files.newInputStream(given)) {
        return Files.isRegularFile(given) ? given : copy(in, "pipe");
      }
    } catch (IOException e) {
      throw Refusal.ofFile(given + " cannot be read", e);
    }
  }

  /** The name goes into the history. */
  private static Path copy(InputStream in, String name) throws IOException {
    Path directory = Files.createTempDirectory("audit-import");
    Path file = directory.resolve(name);
    directory.toFile().deleteOnExit();
    file.toFile().deleteOnExit();
    Files.copy(in, file);
    return file;
  }
}
