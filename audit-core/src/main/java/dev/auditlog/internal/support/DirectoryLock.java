package dev.auditlog.internal.support;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.StoreUnavailableException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The sole right to one use of a directory, among processes and within this one.
 *
 * <p>Closing any channel to a file drops all of the process's locks on it, also one that a copy of
 * this class in another class loader holds. So a rival within the process must be turned away
 * before it opens the lock file. A shared lock on a second file does that: the JVM refuses it to
 * all but one of its own channels, and nothing is lost when the system drops it.
 */
public final class DirectoryLock implements AutoCloseable {
  private final Path directory;
  private final FileChannel guard;
  private final FileChannel lock;

  private DirectoryLock(Path directory, FileChannel guard, FileChannel lock) {
    this.directory = directory;
    this.guard = guard;
    this.lock = lock;
  }

  /**
   * Makes the directory if need be, and locks a file in it.
   *
   * @param use names that file, so that one directory can serve two uses
   * @param remedy what to do if someone else has it
   */
  public static DirectoryLock take(Path wanted, String use, String remedy) {
    try {
      Path directory =
          (Files.isDirectory(wanted) ? wanted : Files.createDirectories(wanted)).toRealPath();
      FileChannel guard = lock(directory.resolve(use + ".guard.lock"), true, remedy);
      try {
        return new DirectoryLock(
            directory, guard, lock(directory.resolve(use + ".lock"), false, remedy));
      } catch (IOException | RuntimeException e) {
        guard.close();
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

  public Path directory() {
    return directory;
  }

  @Override
  public void close() {
    try (guard) {
      lock.close();
    } catch (IOException ignored) {
      // Nothing was written, and the descriptor is gone whatever close reports.
    }
  }

  private static FileChannel lock(Path file, boolean shared, String remedy) throws IOException {
    FileChannel channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    boolean locked = false;
    try {
      locked = channel.tryLock(0, Long.MAX_VALUE, shared) != null;
    } catch (OverlappingFileLockException e) {
      throw inUse(file, "another logger in this process", remedy);
    } finally {
      if (!locked) {
        channel.close();
      }
    }
    if (!locked) {
      throw inUse(file, "another process", remedy);
    }
    return channel;
  }

  private static StoreUnavailableException inUse(Path file, String user, String remedy) {
    return new StoreUnavailableException(
        "The directory " + file.getParent() + " is in use by " + user + ". " + remedy);
  }
}
