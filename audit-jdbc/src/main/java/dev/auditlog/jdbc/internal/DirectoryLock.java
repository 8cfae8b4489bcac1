package dev.auditlog.jdbc.internal;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.StoreUnavailableException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The sole right to a directory, among processes and within this one. */
final class DirectoryLock implements AutoCloseable {
  /** Closing any channel to a file drops the process's lock on it, so no second one is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path directory;
  private final FileChannel channel;

  private DirectoryLock(Path directory, FileChannel channel) {
    this.directory = directory;
    this.channel = channel;
  }

  static DirectoryLock take(Path wanted) {
    try {
      Path directory =
          (Files.isDirectory(wanted) ? wanted : Files.createDirectories(wanted)).toRealPath();
      if (!HELD.add(directory)) {
        throw inUse(directory, "another store in this process");
      }
      try {
        return new DirectoryLock(directory, lock(directory));
      } catch (IOException | RuntimeException e) {
        HELD.remove(directory);
        throw e;
      }
    } catch (IOException e) {
      throw new InvalidArgumentException(
          "directory must be one that this process can make and write in, and "
              + wanted
              + " is not: "
              + e);
    }
  }

  private static FileChannel lock(Path directory) throws IOException {
    FileChannel channel =
        FileChannel.open(
            directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean locked = false;
    try {
      locked = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      throw inUse(directory, "another application in this process");
    } finally {
      if (!locked) {
        channel.close();
      }
    }
    if (!locked) {
      throw inUse(directory, "another process");
    }
    return channel;
  }

  private static StoreUnavailableException inUse(Path directory, String user) {
    return new StoreUnavailableException(
        "The directory "
            + directory
            + " is in use by "
            + user
            + ". Close that first, or use a database server to share a log.");
  }

  Path directory() {
    return directory;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException ignored) {
      // Nothing was written, and the descriptor is gone whatever close reports.
    } finally {
      HELD.remove(directory);
    }
  }
}
