package dev.auditlog.cli.internal.retention;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.cli.internal.command.PendingFile;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.retention.Archive;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Adds entries to a file of JSON Lines, and syncs it before they are removed from the log. */
record FileArchive(Path file) implements Archive {
  /** Makes the file if need be, so that a wrong path fails before anything is purged. */
  static FileArchive open(Path file) {
    if (!Files.exists(file)) {
      try (PendingFile empty = new PendingFile(file, false)) {
        empty.finish(new byte[0]);
      }
    }
    Refusal.unless(
        Files.isRegularFile(file) && Files.isWritable(file),
        "--archive must name a regular file that you may write.");
    return new FileArchive(file);
  }

  @Override
  public void keep(List<AuditEntry> entries) throws IOException {
    String lines =
        entries.stream().map(entry -> entry.toJson() + "\n").collect(Collectors.joining());
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      if (out.length() > 0) {
        out.seek(out.length() - 1);
        // A purge that was killed may have left half a line, which must not swallow the next.
        if (out.read() != '\n') {
          out.write('\n');
        }
      }
      out.write(lines.getBytes(UTF_8));
      out.getFD().sync();
    }
  }
}
