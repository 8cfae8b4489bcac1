package dev.auditlog.it.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.spi.AuditStore;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;

/** Loggers as a careful host would have them: signed, and with an encrypted field. */
final class Loggers {
  static final String EMBEDDED = "embedded:";
  static final MasterKey MASTER = master("first");

  /** The library's default. */
  static final Duration USUAL_TIMEOUT = Duration.ofSeconds(5);

  /** A child JVM is given its parent's. */
  static volatile SigningKey signingKey = SigningKey.generate("example.com/faults");

  private Loggers() {}

  static MasterKey master(String id) {
    return MasterKey.of(id, Arrays.copyOf(id.getBytes(UTF_8), 32));
  }

  /** The target is a JDBC URL, or {@link #EMBEDDED} and a directory. */
  static AuditLogger.Builder on(String target) {
    return on(
        target.startsWith(EMBEDDED)
            ? JdbcAuditStore.embedded(Path.of(target.substring(EMBEDDED.length())))
            : JdbcAuditStore.connect(target));
  }

  static AuditLogger.Builder on(AuditStore store) {
    return AuditLogger.builder(store)
        .signWith(signingKey)
        .encrypt(MASTER, EncryptedField.IP)
        // A busy machine is no outage. Tests that wait for the timeout set a short one.
        .writeTimeout(Duration.ofMinutes(1))
        .sealEvery(Duration.ofMillis(200));
  }
}
