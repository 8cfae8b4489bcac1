package dev.auditlog.internal.support;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Makes what was written to a file survive a loss of power.
 *
 * <p>On macOS only a channel's {@code force} asks the drive to empty its cache; a stream's {@code
 * sync} does not. An asynchronous channel is the kind that an interrupt cannot close.
 */
public final class DurableFiles {
  private DurableFiles() {}

  /** Opens a file that exists, for {@link AsynchronousFileChannel#force}. It starts no thread. */
  public static AsynchronousFileChannel forcing(Path file) throws IOException {
    return AsynchronousFileChannel.open(file, StandardOpenOption.WRITE);
  }

  /** Forces a file's content and its name. */
  public static void force(Path file) throws IOException {
    try (AsynchronousFileChannel channel = forcing(file)) {
      channel.force(true);
    }
    forceNames(requireNonNull(file.toAbsolutePath().getParent()));
  }

  /** Forces the names in a directory. */
  public static void forceNames(Path directory) {
    try (AsynchronousFileChannel names =
        AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
      names.force(true);
    } catch (IOException ignored) {
      // Windows can neither open a directory nor needs to: it keeps a name once the file is synced.
    }
  }
}
