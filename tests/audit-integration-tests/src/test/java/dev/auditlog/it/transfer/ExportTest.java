package dev.auditlog.it.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.transfer.Format;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ExportTest {
  private final AuditLogger audit = AuditLogger.builder(JdbcAuditStore.inMemory()).build();

  @AfterEach
  void close() {
    audit.close();
  }

  @Test
  void csvHasAMarkAHeaderAndGuardedCells() {
    AuditEntry entry =
        audit.event("=1+1").at(Instant.EPOCH).actor("a;b", "Zoë \"Z\"").detail("n", 1).log();

    assertThat(Exports.text(audit, Format.CSV))
        .isEqualTo(
            "\uFEFFid,occurredAt,tenant,actorId,actorName,action,module,resourceType,resourceId,resourceName,outcome,details,changes,ip,userAgent,requestId,credential,subject,durationMicros,truncated,erased,impersonator,related,changeset\r\n"
                + entry.id()
                + ",1970-01-01T00:00:00.000000Z,,\"a;b\",\"Zoë \"\"Z\"\"\",'=1+1,,,,,SUCCESS,\"{\"\"n\"\":1}\",,,,,,,,,,,,\r\n");
  }

  @Test
  void itWritesAllThatTheQueryFindsAndLeavesTheStreamOpen() {
    log(1200);
    audit.event("other").log();
    List<Long> progress = new ArrayList<>();
    Sink sink = new Sink(Integer.MAX_VALUE);

    long count =
        audit.transfer().export(audit.query().action("a"), Format.JSON_LINES, sink, progress::add);

    assertThat(count).isEqualTo(1200).isEqualTo(sink.lines);
    assertThat(progress).isSorted().hasSizeGreaterThan(1).endsWith(1200L);
  }

  @Test
  void aStreamThatFailsIsToldWithTheCountWritten() {
    log(1200);
    Sink sink = new Sink(1);

    Throwable thrown =
        catchThrowable(() -> audit.transfer().export(audit.query(), Format.JSON_LINES, sink));

    assertThat(sink.lines).isPositive();
    assertThat(thrown)
        .isInstanceOf(AuditException.class)
        .hasCauseInstanceOf(IOException.class)
        .hasMessageContaining("after " + sink.lines + " entries");
  }

  @Test
  void soIsAStoreThatFails() {
    log(1500);
    Sink sink = new Sink(Integer.MAX_VALUE);

    Throwable thrown =
        catchThrowable(
            () ->
                audit
                    .transfer()
                    .export(audit.query(), Format.JSON_LINES, sink, written -> audit.close()));

    assertThat(sink.lines).isBetween(1L, 1499L);
    assertThat(thrown)
        .isInstanceOf(AuditException.class)
        .hasMessageContaining("after " + sink.lines + " entries");
  }

  private void log(int count) {
    audit.logAll(Stream.generate(() -> audit.event("a").build()).limit(count).toList());
  }

  /** Counts lines, takes only so many writes, and must not be closed. */
  private static final class Sink extends OutputStream {
    private int writes;
    private long lines;

    Sink(int writes) {
      this.writes = writes;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      if (writes-- == 0) {
        throw new IOException("No space left");
      }
      super.write(bytes);
    }

    @Override
    public void write(int b) {
      lines += b == '\n' ? 1 : 0;
    }

    @Override
    public void close() {
      throw new AssertionError("The caller's stream was closed.");
    }
  }
}
