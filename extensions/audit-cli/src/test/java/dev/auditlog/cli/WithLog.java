package dev.auditlog.cli;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** A log on SQLite, its application's logger, and both ways to run a command on it. */
@Tag("faults")
abstract class WithLog {
  final InProcess cli = new InProcess();
  final SigningKey key = SigningKey.generate("example.com/audit");

  @TempDir Path directory;

  ScratchDatabase database;
  BuiltJar jar;

  @BeforeEach
  void createDatabase() {
    database = Engine.SQLITE.create();
    jar = new BuiltJar(directory);
    setVariable("AUDIT_URL", database.url());
  }

  @AfterEach
  void dropDatabase() {
    jar.close();
    database.close();
  }

  void setVariable(String name, String value) {
    cli.environment.put(name, value);
    jar.environment.put(name, value);
  }

  /** It seals only when asked and when it closes, and purges nothing unasked. */
  AuditLogger application(UnaryOperator<AuditLogger.Builder> settings) {
    return settings
        .apply(
            AuditLogger.builder(JdbcAuditStore.connect(database.url()))
                .sealEvery(Duration.ofHours(1))
                .backgroundPurge(false))
        .build();
  }

  /** Logs entries of the tenant org_1: one for now, and one for each day before. */
  List<AuditEntry> logDays(int count, UnaryOperator<AuditLogger.Builder> settings) {
    Instant now = Instant.now();
    try (AuditLogger audit = application(settings)) {
      return audit.logAll(
          IntStream.range(0, count)
              .mapToObj(
                  day ->
                      audit
                          .event("visit")
                          .tenant("org_1")
                          .actor("usr_7", "Ada")
                          .at(now.minus(Duration.ofDays(day)))
                          .build())
              .toList());
    }
  }

  Path file(String name, String content) throws IOException {
    return Files.writeString(directory.resolve(name), content);
  }
}
