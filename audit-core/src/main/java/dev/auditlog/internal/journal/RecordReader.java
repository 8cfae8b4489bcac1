package dev.auditlog.internal.journal;

import dev.auditlog.error.AuditException;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Reads a journal file's records, stepping over damage. Serves one thread. */
final class RecordReader implements AutoCloseable {
  private final Path path;
  private final DataInputStream in;
  private final long end;
  private long position;
  private boolean moreFollow;
  private boolean damaged;

  RecordReader(Path path, long from, long end) throws IOException {
    this.path = path;
    this.in =
        new DataInputStream(new BufferedInputStream(new FileInputStream(path.toFile()), 1 << 16));
    this.end = end;
    this.position = from;
    in.skipNBytes(from);
  }

  /** The next whole record, or empty at the end. */
  Optional<EncodedRow> next() throws IOException {
    boolean skippedSomething = false;
    byte[] window = new byte[JournalRecords.HEADER_LENGTH];
    int filled = 0;
    while (position < end) {
      window[filled++] = in.readByte();
      position++;
      if (filled < window.length) {
        continue;
      }
      JournalRecords.Header header = JournalRecords.header(window).orElse(null);
      if (header == null) {
        // A crash can leave zeros where the file had grown but was not yet written.
        skippedSomething = true;
        damaged |= window[0] != 0;
        System.arraycopy(window, 1, window, 0, --filled);
        continue;
      }
      damaged |= skippedSomething;
      Optional<EncodedRow> row = payload(header);
      if (row.isPresent()) {
        return row;
      }
      filled = 0;
    }
    return Optional.empty();
  }

  /** Where the record after the last one returned starts. */
  long position() {
    return position;
  }

  boolean moreFollow() {
    return moreFollow;
  }

  /** Whether anything was passed over that a write cut short does not explain. */
  boolean sawDamage() {
    return damaged;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private Optional<EncodedRow> payload(JournalRecords.Header header) throws IOException {
    if (header.version() != JournalRecords.VERSION) {
      throw new AuditException(
          "The journal file "
              + path
              + " has format "
              + header.version()
              + ", which this version cannot read. Open it with the version that wrote it.");
    }
    if (header.length() > end - position) {
      position = end;
      return Optional.empty();
    }
    position += header.length();
    Optional<EncodedRow> row = JournalRecords.row(header, in.readNBytes(header.length()));
    damaged |= row.isEmpty();
    moreFollow = header.moreFollow();
    return row;
  }
}
