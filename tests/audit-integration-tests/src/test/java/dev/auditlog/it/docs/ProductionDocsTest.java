package dev.auditlog.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.nio.file.Path;
import java.time.Period;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProductionDocsTest {
  @Test
  void theLoggerHandsOverSignedCheckpoints(@TempDir Path directory) {
    Path keyFile = directory.resolve("audit.key");
    Path journalDirectory = directory.resolve("journal");
    SigningKey key = SigningKey.generate("example.com/audit");
    key.save(keyFile);
    Deque<String> elsewhere = new ConcurrentLinkedDeque<>();

    try (ScratchDatabase database = Engine.H2.create()) {
      DataSource dataSource = database.pool(2, true);

      AuditLogger audit =
          AuditLogger.builder(JdbcAuditStore.of(dataSource))
              .signWith(SigningKey.load(keyFile))
              .onCheckpoint(checkpoint -> elsewhere.push(checkpoint.toString()))
              .journal(journalDirectory)
              .retention(Retention.keep(Period.ofYears(7)))
              .build();

      try (audit) {
        audit.event("invoice.paid").log();
        Checkpoint sealed = audit.ledger().seal();

        assertThat(Checkpoint.parse(elsewhere.peek())).isEqualTo(sealed);
        assertThat(sealed.isSignedBy(key.verifierKey())).isTrue();
      }
    }
  }
}
