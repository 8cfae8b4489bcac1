package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  /** H2 does not always recover a transaction that a save has caught halfway. */
  @Test
  void aLargeTransactionIsSavedOnlyWhenTheNextBegins(@TempDir Path directory) throws IOException {
    Path file = directory.resolve("audit.mv.db");
    try (JdbcAuditStore store = JdbcAuditStore.embedded(directory)) {
      store.sync();
      byte[] before = Files.readAllBytes(file);

      Rows.insert(store, Rows.many(15_000));
      assertThat(file).hasSize(before.length).hasBinaryContent(before);

      Rows.insert(store, Rows.many(1));
      assertThat(Files.size(file)).isGreaterThan(before.length + 1_000_000);
    }
  }

  /** From 26, the JDK warns of a write to a final field, and is to refuse it later. */
  @Test
  void noFieldOfH2sIsSetByReflection() {
    assertThat(
            new ClassFileImporter()
                .importPackages("dev.auditlog.jdbc.internal.h2").stream()
                    .flatMap(type -> type.getMethodCallsFromSelf().stream())
                    .filter(call -> call.getTargetOwner().isEquivalentTo(Field.class))
                    .map(call -> call.getName()))
        .containsOnly("setAccessible", "get");
  }

  /** With threads of its own, H2 can write a save that does not know of the one before it. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void h2HasNoThreadsToOverlapItsSaves(boolean embedded, @TempDir Path directory) {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (JdbcAuditStore store =
        embedded
            ? JdbcAuditStore.embedded(directory)
            : JdbcAuditStore.connect("jdbc:h2:" + directory.resolve("own"))) {
      Rows.insert(store, Rows.many(10));
      store.sync();

      assertThat(Thread.getAllStackTraces().keySet())
          .filteredOn(thread -> !before.contains(thread))
          .extracting(Thread::getName)
          .noneMatch(name -> name.startsWith("H2-") || name.startsWith("MVStore"));
    }
  }

  @Test
  void aCommitAloneSavesNothingOnAnyOfThePoolsConnections(@TempDir Path directory)
      throws IOException {
    Path file = directory.resolve("audit.mv.db");
    try (JdbcAuditStore store = JdbcAuditStore.embedded(directory)) {
      store.sync();
      byte[] before = Files.readAllBytes(file);

      // The outer read holds a connection, so that the pool opens another.
      store.read(held -> Rows.insert(store, Rows.many(10)));

      assertThat(file).hasBinaryContent(before);
    }
  }
}
