package dev.auditlog.cli.internal.command;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** A file that only its owner can read, and that gets its name once all of it is on the disk. */
public final class PendingFile implements AutoCloseable {
  private final Path target;
  private final boolean replaces;
  private final Path temporary;
  private final FileChannel channel;

  public PendingFile(Path file, boolean replaces) {
    this.replaces = replaces;
    try {
      boolean exists = Files.exists(file);
      Refusal.unless(
          !exists || Files.isRegularFile(file), file + " is no regular file. Name another.");
      target = exists ? file.toRealPath() : file;
      temporary =
          Files.createTempFile(
              Objects.requireNonNull(target.toAbsolutePath().getParent()), ".audit-", ".part");
      temporary.toFile().deleteOnExit();
      channel = FileChannel.open(temporary, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw Refusal.ofFile(file + " cannot be written", e);
    }
  }

  public OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  /** Writes the rest, and gives the file its name. */
  public void finish(byte[] rest) {
    try {
      stream().write(rest);
      channel.force(true);
      channel.close();
      if (replaces) {
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(temporary, target);
      }
    } catch (IOException e) {
      throw Refusal.ofFile(target + " cannot be written", e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
      Files.deleteIfExists(temporary);
    } catch (IOException ignored) {
      // It is tried again at the exit.
    }
  }
}
