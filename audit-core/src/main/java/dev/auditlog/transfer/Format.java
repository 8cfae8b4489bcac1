package dev.auditlog.transfer;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.internal.Require;
import dev.auditlog.transfer.internal.export.EntryText;
import java.util.function.Predicate;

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

  /** One entry as an export in this form has it, without the line end. */
  public String text(AuditEntry entry) {
    return EntryText.of(Require.notNull(entry, "entry"), this);
  }

  /**
   * As {@link #text(AuditEntry)}, but cut if the whole does not fit. Large fields are shortened
   * first, each is listed as {@linkplain AuditEntry#truncated() truncated}, and the form stays
   * valid. The id, time and outcome are always kept.
   *
   * @param fits whether a text is small enough. It is asked about several.
   * @return a text that fits, or else the barest one, which is ASCII and under 1,200 characters
   */
  public String text(AuditEntry entry, Predicate<String> fits) {
    return EntryText.fitting(Require.notNull(entry, "entry"), this, Require.notNull(fits, "fits"));
  }
}
