package dev.auditlog.it.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.transfer.Format;
import dev.auditlog.write.EntryBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes a small log with one of everything that can be stored. Run it, and dump the database with
 * its own tool, to make the fixtures of a new format version. Its keys protect nothing.
 */
public final class Story {
  static final Instant NOW = Instant.parse("2026-02-20T14:30:00.123456Z");
  static final MasterKey MASTER =
      MasterKey.of("fixture", "not a secret, only 32 test bytes".getBytes(UTF_8));

  private Story() {}

  /** Takes a JDBC URL or "embedded", a folder to write to, and the signing key's file. */
  public static void main(String[] arguments) throws Exception {
    Path folder = Files.createDirectories(Path.of(arguments[1]));
    Path keyFile = Path.of(arguments[2]);
    if (!Files.exists(keyFile)) {
      SigningKey.generate("example.com/fixture").save(keyFile);
    }
    SigningKey key = SigningKey.load(keyFile);
    boolean embedded = arguments[0].equals("embedded");
    try (AuditLogger audit =
        open(
            embedded
                ? JdbcAuditStore.embedded(folder.resolve("database"))
                : JdbcAuditStore.connect(arguments[0]),
            key,
            folder.resolve("journal"))) {
      tell(audit, folder);
    }
    Files.writeString(
        folder.resolve("unsealed.jsonl"),
        embedded ? "" : leaveWorkUndone(arguments[0], key, folder));
  }

  static AuditLogger open(AuditStore store, SigningKey key, Path journal) {
    return AuditLogger.builder(store)
        .clock(Clock.fixed(NOW, ZoneOffset.UTC))
        .signWith(key)
        .journal(journal)
        .encrypt(MASTER, EncryptedField.IP, EncryptedField.RESOURCE_NAME)
        .retention(Retention.keep(Period.ofDays(7)))
        .build();
  }

  static EntryBuilder payment(AuditLogger audit) {
    return audit.event("invoice.paid").tenant("org_1").at(NOW.minusSeconds(60)).sourceId("pay_1");
  }

  private static void tell(AuditLogger audit, Path folder) throws IOException {
    Instant old = NOW.minus(Duration.ofDays(10));
    audit.logAll(
        List.of(audit.event("purged").at(old).build(), audit.event("purged").at(old).build()));
    Files.writeString(folder.resolve("checkpoint.txt"), audit.ledger().seal().toString());
    audit.event("held").tenant("org_1").actor("usr_5").at(old).log();
    audit.event("purged").at(old).log();
    payment(audit).log();
    audit.event("forgotten").tenant("org_1").actor("usr_6").ip("198.51.100.6").log();
    AuditEntry full =
        audit
            .event("Booking.updated")
            .tenant("org_1")
            .actor("usr_7", "=Zo\u00eb Stra\u00dfer \uD83D\uDE00")
            .module("BOOKINGS")
            .outcome(Outcome.FAILURE)
            .resource("booking", "bkg_4", "Room 201")
            .subject("usr_8")
            .ip("[2001:db8::7]:443")
            .userAgent("Browser")
            .requestId("r".repeat(201))
            .credential("key_1")
            .impersonator("staff_1")
            .related("guest", "gst_\"1\"")
            .changeset("tx_1")
            .detailsJson("{\"price\":1.50,\"note\":\"a\\u0000b\",\"password\":\"x\"}")
            .changes(Map.of("stay", Map.of("nights", 2)), Map.of("stay", Map.of("nights", 4)))
            .duration(Duration.ofMillis(12))
            .log();
    audit.admin().placeHold("case 1", audit.query().tenant("org_1").actor("usr_5").until(NOW));
    audit.admin().purge();
    audit.admin().forget("org_1", "usr_6");
    // Enough for a span of cached totals.
    audit.logAll(
        IntStream.range(0, 70)
            .mapToObj(i -> audit.event("counted").at(NOW.minusSeconds(3600 + i)).build())
            .toList());
    audit.admin().rebuild();
    Files.writeString(folder.resolve("proof.txt"), audit.ledger().prove(full.id()).toString());
    for (Format format : List.of(Format.JSON_LINES, Format.CSV)) {
      try (OutputStream out =
          Files.newOutputStream(folder.resolve("export." + format.extension()))) {
        audit.transfer().export(audit.query().oldestFirst(), format, out);
      }
    }
  }

  /** Leaves one entry with a waiting receipt, and one in the journal with a new key. */
  private static String leaveWorkUndone(String url, SigningKey key, Path folder)
      throws SQLException {
    try (Connection host = DriverManager.getConnection(url);
        Statement statement = host.createStatement()) {
      AuditEntry waiting;
      AuditEntry journalled;
      try (AuditLogger audit = open(JdbcAuditStore.connect(url), key, folder.resolve("journal"))) {
        statement.execute("ALTER TABLE audit_head RENAME TO head_away");
        waiting = audit.event("waiting").log();
        statement.execute("ALTER TABLE audit_receipt RENAME TO receipt_away");
        journalled = audit.event("journalled").actor("usr_9").ip("192.0.2.9").log();
      }
      statement.execute("ALTER TABLE head_away RENAME TO audit_head");
      statement.execute("ALTER TABLE receipt_away RENAME TO audit_receipt");
      return waiting.toJson() + "\n" + journalled.toJson() + "\n";
    }
  }
}
