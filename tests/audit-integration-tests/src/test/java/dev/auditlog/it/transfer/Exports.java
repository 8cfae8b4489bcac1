package dev.auditlog.it.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.AuditLogger;
import dev.auditlog.transfer.Format;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Exports into memory and into files. */
final class Exports {
  private Exports() {}

  static String text(AuditLogger audit, Format format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    audit.transfer().export(audit.query().oldestFirst(), format, out);
    return out.toString(UTF_8);
  }

  static Path save(Path directory, String text) {
    try {
      return Files.writeString(Files.createTempFile(directory, "log", ".txt"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
