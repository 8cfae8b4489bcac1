package dev.auditlog.transfer.internal.reading;

import org.jspecify.annotations.Nullable;

/** A file's records, whatever its form. Not thread-safe. */
public interface RecordSource {
  /**
   * The next record, or null at the end.
   *
   * @throws FileError after which, unless it is fatal, the following record can be read
   */
  @Nullable FileRecord next();
}
