package dev.auditlog.cli.internal.command;

import dev.auditlog.error.AuditException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ends a command with status 2. The message gives the fault and the remedy. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refusal(String message) {
    super(message);
  }

  public Refusal(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  public static void unless(boolean fine, String message) {
    if (!fine) {
      throw new Refusal(message);
    }
  }

  /** Names the option or file at fault, if the library refuses what came from it. */
  public static <T> T blaming(String source, Supplier<T> work) {
    try {
      return work.get();
    } catch (AuditException e) {
      throw new Refusal(source + ": " + e.getMessage(), e);
    }
  }

  /** Leaves out the fault's own text, which repeats a path that may be a misplaced secret. */
  public static Refusal ofFile(String what, IOException fault) {
    return new Refusal(what + ": " + reason(fault) + ".");
  }

  private static String reason(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    if (fault instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (fault instanceof FileAlreadyExistsException) {
      return "It exists already";
    }
    return Objects.toString(
        fault instanceof FileSystemException named ? named.getReason() : fault.getMessage(),
        fault.getClass().getSimpleName());
  }
}
