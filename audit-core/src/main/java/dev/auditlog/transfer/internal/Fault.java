package dev.auditlog.transfer.internal;

/** Something wrong in a file. Its text never quotes the file. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Whether the rest of the file cannot be read. */
  final boolean fatal;

  private Fault(String place, String cause, boolean fatal) {
    super(place + ": " + cause, null, false, false);
    this.fatal = fatal;
  }

  static Fault inRecord(String place, String cause) {
    return new Fault(place, cause, false);
  }

  static Fault fatal(String place, String cause) {
    return new Fault(place, cause, true);
  }

  static String place(long line, long column) {
    return "line " + line + ", column " + column;
  }
}
