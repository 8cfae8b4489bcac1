package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedSavingTest {
  /**
   * A save beside a write can catch an index ahead of its table, which a crash would make final.
   */
  @Test
  void neitherASyncNorH2ItselfSavesWhileAWriteIsUnderWay(@TempDir Path directory)
      throws IOException {
    Path file = directory.resolve("audit.mv.db");
    try (JdbcAuditStore store = JdbcAuditStore.embedded(directory)) {
      store.sync();
      byte[] before = Files.readAllBytes(file);

      CompletableFuture<Void> sync =
          store.transaction(
              tables -> {
                tables.entries().insert(Rows.many(10), Rows.RECEIPT);
                CompletableFuture<Void> beside = CompletableFuture.runAsync(store::sync);
                assertThatThrownBy(() -> beside.get(1200, TimeUnit.MILLISECONDS))
                    .isInstanceOf(TimeoutException.class);
                assertThat(file).hasBinaryContent(before);
                return beside;
              });

      sync.join();
      assertThat(Files.readAllBytes(file)).isNotEqualTo(before);
    }
  }
}
