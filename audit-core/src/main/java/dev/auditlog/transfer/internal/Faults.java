package dev.auditlog.transfer.internal;

import dev.auditlog.error.InvalidArgumentException;
import java.util.ArrayList;
import java.util.List;

/** Collects a file's first faults, so that one attempt shows several. Not thread-safe. */
final class Faults {
  private static final int MOST = 10;

  private final List<String> found = new ArrayList<>();
  private boolean fatal;

  void add(Fault fault) {
    if (found.size() < MOST) {
      found.add(String.valueOf(fault.getMessage()));
    }
    fatal |= fault.fatal;
  }

  boolean enough() {
    return fatal || found.size() == MOST;
  }

  void throwIfAny() {
    if (!found.isEmpty()) {
      throw new InvalidArgumentException(
          "The file was not imported, and nothing was stored.\n  "
              + String.join("\n  ", found)
              + (found.size() == MOST ? "\nChecking stopped at " + MOST + " faults." : ""));
    }
  }
}
