package dev.auditlog.it.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.privacy.EncryptedField;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilesOnDiskTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noDatabaseFileOrWriteAheadLogHoldsAnEncryptedValue(boolean embedded, @TempDir Path directory)
      throws IOException {
    JdbcAuditStore store =
        embedded
            ? JdbcAuditStore.embedded(directory)
            : JdbcAuditStore.connect("jdbc:sqlite:" + directory.resolve("audit.db"));
    try (AuditLogger audit =
        AuditLogger.builder(store)
            .journal(directory)
            .encrypt(WithEncryption.MASTER, EncryptedField.values())
            .build()) {
      audit
          .event("plainly")
          .actor("usr_7", "zq7marker")
          .resource("room", "r_1", "zq7marker")
          .ip("zq7marker")
          .userAgent("zq7marker")
          .detail("a", "zq7marker")
          .changes(null, Map.of("a", "zq7marker"))
          .log();
      audit.ledger().seal();

      assertThat(EncryptionTest.textOf(directory)).contains("plainly").doesNotContain("zq7marker");
    }
  }
}
