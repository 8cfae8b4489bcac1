package dev.auditlog.internal.support;

import static java.util.Objects.requireNonNull;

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

/** The sole right to one use of a directory, among processes and within this one. */
public final class DirectoryLock implements AutoCloseable {
  /** Closing any channel to a file drops the process's lock on it, so no second one is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private DirectoryLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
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
      Path file = directory.resolve(use + ".lock");
      if (!HELD.add(file)) {
        throw inUse(file, "another logger in this process", remedy);
      }
      try {
        return new DirectoryLock(file, lock(file, remedy));
      } catch (IOException | RuntimeException e) {
        HELD.remove(file);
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

  private static FileChannel lock(Path file, String remedy) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean locked = false;
    try {
      locked = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      throw inUse(file, "another application in this process", remedy);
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

  public Path directory() {
    return requireNonNull(file.getParent());
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException ignored) {
      // Nothing was written, and the descriptor is gone whatever close reports.
    } finally {
      HELD.remove(file);
    }
  }
}
