package dev.auditlog.transfer.internal.reading;

/** Something wrong in a file. Its text never quotes the file. */
public final class FileError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Whether the rest of the file cannot be read. */
  public final boolean fatal;

  private FileError(String place, String cause, boolean fatal) {
    super(place + ": " + cause, null, false, false);
    this.fatal = fatal;
  }

  public static FileError inRecord(String place, String cause) {
    return new FileError(place, cause, false);
  }

  public static FileError fatal(String place, String cause) {
    return new FileError(place, cause, true);
  }

  public static String place(long line, long column) {
    return "line " + line + ", column " + column;
  }
}
