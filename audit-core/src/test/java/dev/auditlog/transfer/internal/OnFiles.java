package dev.auditlog.transfer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.auditlog.entry.internal.Entry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.privacy.Redaction;
import dev.auditlog.transfer.Mapping;
import dev.auditlog.transfer.internal.mapping.FileErrors;
import dev.auditlog.transfer.internal.mapping.FilePass;
import dev.auditlog.transfer.internal.mapping.MappingRules;
import dev.auditlog.transfer.internal.reading.RepeatableFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;

/** Reads files as an import's first pass does, with no database. */
abstract class OnFiles {
  static final Mapping DEFAULTS = Mapping.defaults();

  @TempDir Path directory;

  List<String> assumptions;

  List<Entry> read(String text) {
    return read(text, DEFAULTS);
  }

  List<Entry> read(String text, Mapping mapping) {
    return read(text.getBytes(UTF_8), mapping);
  }

  List<Entry> read(byte[] bytes, Mapping mapping) {
    EntryRules intake = new EntryRules(Clock.systemUTC(), Redaction.defaults(), false);
    List<Entry> entries = new ArrayList<>();
    FileErrors faults = new FileErrors();
    try (RepeatableFile file = RepeatableFile.open(save(bytes));
        FilePass reading = new FilePass(file, (MappingRules) mapping)) {
      reading.readAll(intake, faults, each -> entries.add(each.entry()));
      assumptions = List.copyOf(reading.assumptions);
    }
    faults.throwIfAny();
    return entries;
  }

  String refusal(String text) {
    return refusal(text.getBytes(UTF_8), DEFAULTS);
  }

  String refusal(byte[] bytes, Mapping mapping) {
    Throwable thrown = catchThrowable(() -> read(bytes, mapping));
    assertThat(thrown).isInstanceOf(InvalidArgumentException.class).hasNoCause();
    return thrown.getMessage();
  }

  Path save(byte[] bytes) {
    try {
      Path file = directory.resolve("file");
      Files.deleteIfExists(file);
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
