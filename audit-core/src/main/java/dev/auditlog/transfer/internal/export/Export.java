package dev.auditlog.transfer.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import dev.auditlog.transfer.Format;
import dev.auditlog.transfer.internal.text.TransferFailure;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One export. It hands the stream whole entries only, so it always knows how many are out. */
public final class Export {
  private static final int CHUNK_CHARACTERS = 1 << 16;
  private static final int CHUNK_ENTRIES = 1000;

  private final OutputStream out;
  private final LongConsumer progress;
  private final StringBuilder chunk = new StringBuilder();
  private int waiting;
  private long written;

  public Export(OutputStream out, LongConsumer progress) {
    this.out = out;
    this.progress = progress;
  }

  public long run(Iterator<AuditEntry> entries, Format format) {
    AuditEntry entry = next(entries);
    if (format == Format.CSV) {
      CsvWriter.header(chunk);
    }
    for (; entry != null; entry = next(entries)) {
      if (waiting == CHUNK_ENTRIES || chunk.length() >= CHUNK_CHARACTERS) {
        send();
      }
      switch (format) {
        case JSON_LINES -> chunk.append(entry.toJson()).append('\n');
        case CSV -> CsvWriter.row(entry, chunk);
        case OCSF -> chunk.append(OcsfEvent.of(entry)).append('\n');
      }
      waiting++;
    }
    send();
    return written;
  }

  private @Nullable AuditEntry next(Iterator<AuditEntry> entries) {
    try {
      return entries.hasNext() ? entries.next() : null;
    } catch (AuditException e) {
      if (waiting > 0) {
        send();
      }
      throw TransferFailure.of(incomplete(), e);
    }
  }

  private void send() {
    try {
      out.write(chunk.toString().getBytes(UTF_8));
      out.flush();
    } catch (IOException | UncheckedIOException e) {
      throw new AuditException(
          incomplete() + " The stream failed, and may have taken a part of what followed.", e);
    }
    written += waiting;
    waiting = 0;
    chunk.setLength(0);
    progress.accept(written);
  }

  private String incomplete() {
    return "The export is incomplete: it stopped after " + written + " entries.";
  }
}
