package dev.auditlog.it.faults;

import java.util.Locale;

/** Short forms run in CI. The full ones are chosen with -Daudit.faults=full. */
final class Form {
  private static final boolean FULL = "full".equals(System.getProperty("audit.faults"));

  private Form() {}

  static int size(int brief, int full) {
    return FULL ? full : brief;
  }

  /** Prints a measurement to the test's output file. */
  static void figure(String format, Object... values) {
    System.out.println("FIGURE " + String.format(Locale.ROOT, format, values));
  }
}
