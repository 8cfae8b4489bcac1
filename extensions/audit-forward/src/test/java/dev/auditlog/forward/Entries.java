package dev.auditlog.forward;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.DeliveryException;
import dev.auditlog.ledger.DeliveryException.Kind;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.write.EntryBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Entries from a real log's feed, and the checks that all destinations share. */
final class Entries {
  static final ObjectMapper JSON = new ObjectMapper();

  /** Every kind of line break, what syslog and JSON escape, a terminal's command, and non-ASCII. */
  static final String AWKWARD = "Zoë\r\n12 <13>1 \"語\"] \\ {} 😀\u2028\u0085\u001b[2J\u007f";

  /** In every secret, URL and response of the tests, and so in no message. */
  static final String PRIVATE = "hush";

  static final String SECRET = secret(1);

  private static final AuditLogger LOG = AuditLogger.builder(JdbcAuditStore.inMemory()).build();
  private static long position = -1;

  private Entries() {}

  static String secret(int number) {
    return "whsec_"
        + PRIVATE
        + Base64.getEncoder().encodeToString((number + "k".repeat(28)).getBytes(UTF_8));
  }

  static EntryBuilder event(String action) {
    return LOG.event(action);
  }

  static EntryBuilder sized(int characters) {
    return event("note.added").actor("usr_7", PRIVATE).detail("note", "é ".repeat(characters / 2));
  }

  static EntryBuilder awkward() {
    return event("a" + AWKWARD)
        .tenant("org é 語 \"😀\"")
        .actor(AWKWARD, AWKWARD)
        .impersonator(AWKWARD)
        .credential(AWKWARD)
        .ip(AWKWARD)
        .userAgent(AWKWARD)
        .requestId(AWKWARD)
        .resource(AWKWARD, AWKWARD, AWKWARD)
        .related(AWKWARD, AWKWARD + 2)
        .changeset(AWKWARD)
        .module(AWKWARD)
        .subject(AWKWARD)
        .detail(AWKWARD, AWKWARD)
        .changes(Map.of(AWKWARD, 1), Map.of(AWKWARD, AWKWARD));
  }

  static List<SealedEntry> some(int count, int characters) {
    return sealed(
        IntStream.range(0, count).mapToObj(i -> sized(characters)).toArray(EntryBuilder[]::new));
  }

  static List<SealedEntry> some(int count) {
    return some(count, 10);
  }

  static synchronized List<SealedEntry> sealed(EntryBuilder... entries) {
    Stream.of(entries).forEach(EntryBuilder::log);
    LOG.ledger().seal();
    List<SealedEntry> all = new ArrayList<>();
    while (all.size() < entries.length) {
      FeedPage page = LOG.ledger().readAfter(position, 1000);
      assertThat(page.entries()).isNotEmpty();
      all.addAll(page.entries());
      position = page.nextPosition();
    }
    return all;
  }

  static List<String> ids(List<SealedEntry> entries) {
    return entries.stream().map(item -> item.entry().id().toString()).toList();
  }

  static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The call's failure, which must be of this kind, at this entry, and give nothing away. */
  static DeliveryException fails(Kind kind, SealedEntry at, ThrowingCallable call) {
    DeliveryException failure = catchThrowableOfType(DeliveryException.class, call);
    assertThat(failure).hasNoCause().hasNoSuppressedExceptions().hasMessageNotContaining(PRIVATE);
    assertThat(failure.kind()).isEqualTo(kind);
    assertThat(failure.position()).isEqualTo(at.position());
    return failure;
  }
}
