package dev.auditlog.transfer.internal.mapping;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.transfer.internal.reading.FileError;
import java.util.ArrayList;
import java.util.List;

/** Collects a file's first faults, so that one attempt shows several. Not thread-safe. */
public final class FileErrors {
  private static final int MOST = 10;

  private final List<String> found = new ArrayList<>();
  private boolean fatal;

  public void add(FileError fault) {
    if (found.size() < MOST) {
      found.add(String.valueOf(fault.getMessage()));
    }
    fatal |= fault.fatal;
  }

  boolean enough() {
    return fatal || found.size() == MOST;
  }

  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new InvalidArgumentException(
          "The file was not imported, and nothing was stored.\n  "
              + String.join("\n  ", found)
              + (found.size() == MOST ? "\nChecking stopped at " + MOST + " faults." : ""));
    }
  }
}
