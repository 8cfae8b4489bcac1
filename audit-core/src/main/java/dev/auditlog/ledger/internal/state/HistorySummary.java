package dev.auditlog.ledger.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryBytes;
import dev.auditlog.ledger.internal.signing.Signer;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.spi.AuditStore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * The history up to some record, folded and stored, so that a start reads only the records after
 * it. It is a cache: one that is missing, of another format or wrongly signed is passed over.
 * Thread-safe.
 *
 * <p>Stored, it is a format byte, a sized signature (empty with no key), and the deflated history.
 */
public final class HistorySummary {
  /** Its name in the table of shared state. */
  public static final String NAME = "history";

  private static final byte FORMAT = 1;
  private static final byte[] CONTEXT = "\0dev.auditlog summary v1\0".getBytes(UTF_8);
  private static final int RECORDS_BETWEEN = 32;
  private static final int MAX_STORED = 4 << 20;
  private static final int MAX_INFLATED = 64 << 20;

  private final AuditStore store;
  private final TrustedKeys trust;
  private volatile long covered;

  public HistorySummary(AuditStore store, TrustedKeys trust) {
    this.store = store;
    this.trust = trust;
  }

  /** The stored summary, if it is one that a logger with these keys would start from. */
  public Optional<History> stored() {
    return store
        .read(tables -> tables.state().flatMap(state -> state.read(NAME)))
        .flatMap(this::open);
  }

  /** Stores a summary of this state, if enough records have come since the last. */
  public void saveIfDue(LedgerState state) {
    History history = state.history();
    Signer signer = trust.signerFor(history.signingKey());
    if (history.size() - covered < RECORDS_BETWEEN
        || !history.understood()
        || (signer == null && (trust.hasKeys() || state.head().isSigned()))) {
      return;
    }
    // Before the write, so that one that cannot succeed is not tried at every round.
    covered = history.size();
    byte[] body = deflate(HistoryBytes.write(history));
    byte[] signature = Bytes.sized(signer == null ? new byte[0] : signer.sign(signed(body)));
    byte[] content =
        ByteBuffer.allocate(1 + signature.length + body.length)
            .put(FORMAT)
            .put(signature)
            .put(body)
            .array();
    if (content.length <= MAX_STORED) {
      store.transaction(
          tables -> {
            tables
                .state()
                .ifPresent(
                    table ->
                        table.write(NAME, Instant.now().truncatedTo(ChronoUnit.MICROS), content));
            return true;
          });
    }
  }

  /**
   * The history for a head, from the summary if that leads there. Checks no signature of the
   * head's.
   */
  History readFor(LedgerHead head) {
    History start =
        head.historySize() < RECORDS_BETWEEN ? History.EMPTY : stored().orElse(History.EMPTY);
    History read = head.readHistory(store, start);
    if (start.size() > 0 && !head.agreesWith(read)) {
      start = History.EMPTY;
      read = head.readHistory(store, start);
    }
    covered = start.size();
    return read;
  }

  private Optional<History> open(byte[] content) {
    try {
      ByteBuffer in = ByteBuffer.wrap(content);
      boolean known = in.get() == FORMAT;
      byte[] signature = Bytes.getSized(in);
      byte[] body = Bytes.get(in, in.remaining());
      if (known
          && (!trust.hasKeys()
              || trust.verifiers().stream()
                  .anyMatch(key -> key.verifies(signed(body), signature)))) {
        try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(body))) {
          return Optional.of(HistoryBytes.read(inflated.readNBytes(MAX_INFLATED)));
        }
      }
    } catch (IOException | RuntimeException ignored) {
      // The records themselves are read instead.
    }
    return Optional.empty();
  }

  private static byte[] deflate(byte[] bytes) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(body)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return body.toByteArray();
  }

  private static byte[] signed(byte[] body) {
    return ByteBuffer.allocate(CONTEXT.length + Sha256.LENGTH)
        .put(CONTEXT)
        .put(Sha256.of(body))
        .array();
  }
}
