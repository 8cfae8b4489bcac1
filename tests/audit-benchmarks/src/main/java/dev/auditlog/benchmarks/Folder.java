package dev.auditlog.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A temporary folder, which closing deletes. */
final class Folder implements AutoCloseable {
  private final Path path;

  Folder() {
    try {
      path = Files.createTempDirectory("audit-benchmark-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path path() {
    return path;
  }

  static long bytes(Path folder) {
    return all(folder).stream().filter(File::isFile).mapToLong(File::length).sum();
  }

  @Override
  public void close() {
    all(path).forEach(File::delete);
  }

  private static List<File> all(Path folder) {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.sorted(Comparator.reverseOrder()).map(Path::toFile).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
