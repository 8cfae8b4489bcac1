package dev.auditlog.transfer;

/** The forms of an export. All are UTF-8. Later releases may add constants. */
public enum Format {
  /** Each entry's JSON form on a line of its own. It can be imported again. */
  JSON_LINES("application/x-ndjson", "jsonl"),

  /**
   * RFC 4180, with a byte-order mark and a header. A cell that a spreadsheet would run as a formula
   * starts with an apostrophe, which importing removes.
   */
  CSV("text/csv; charset=utf-8", "csv"),

  /** One OCSF 1.8 API Activity event on each line. */
  OCSF("application/x-ndjson", "ocsf.jsonl");

  private final String mediaType;
  private final String extension;

  Format(String mediaType, String extension) {
    this.mediaType = mediaType;
    this.extension = extension;
  }

  /** The value of a {@code Content-Type} header for this form. */
  public String mediaType() {
    return mediaType;
  }

  /** The usual end of a file's name, with no leading dot. */
  public String extension() {
    return extension;
  }
}
