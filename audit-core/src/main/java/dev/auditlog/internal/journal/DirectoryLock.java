package dev.auditlog.internal.journal;

import dev.auditlog.error.AuditException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Makes one logger the owner of a directory. The system frees it if the process dies. */
final class DirectoryLock implements AutoCloseable {
  // Closing any handle on a file drops the whole process's lock on it, so a second logger in this
  // process must be turned away before it opens one.
  private static final Set<Path> OWNED = ConcurrentHashMap.newKeySet();

  private final Path directory;
  private final RandomAccessFile file;

  private DirectoryLock(Path directory, RandomAccessFile file) {
    this.directory = directory;
    this.file = file;
  }

  static DirectoryLock acquire(Path given) throws IOException {
    Path directory = given.toRealPath();
    if (!OWNED.add(directory)) {
      throw taken(directory);
    }
    try {
      return new DirectoryLock(directory, lockedFile(directory));
    } catch (IOException | RuntimeException e) {
      OWNED.remove(directory);
      throw e;
    }
  }

  private static RandomAccessFile lockedFile(Path directory) throws IOException {
    RandomAccessFile file = new RandomAccessFile(directory.resolve("lock").toFile(), "rw");
    try {
      if (file.getChannel().tryLock() != null) {
        return file;
      }
    } catch (OverlappingFileLockException ignored) {
      // A copy of this library in another class loader has it.
    }
    file.close();
    throw taken(directory);
  }

  @Override
  public void close() throws IOException {
    try {
      file.close();
    } finally {
      OWNED.remove(directory);
    }
  }

  private static AuditException taken(Path directory) {
    return new AuditException(
        "The journal in "
            + directory
            + " is in use by another logger. Give each logger a directory of its own.");
  }
}
