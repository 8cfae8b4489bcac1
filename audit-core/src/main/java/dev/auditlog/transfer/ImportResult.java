package dev.auditlog.transfer;

import dev.auditlog.transfer.internal.importing.ImportCounts;
import java.util.List;

/** What became of a file's records. The three counts add up to all of them. Immutable. */
public sealed interface ImportResult permits ImportCounts {
  /** How many were stored. */
  long added();

  /** How many the log held before, or an earlier record of the file had brought. */
  long alreadyPresent();

  /** How many were past their retention and under no hold. They were not stored. */
  long alreadyExpired();

  /**
   * What was taken for granted about the file, such as its code page, as sentences for a person to
   * check. Empty for a clean file.
   */
  List<String> assumptions();
}
