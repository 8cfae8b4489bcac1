package dev.auditlog.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.auditlog.error.AuditException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpeningTest {
  @TempDir Path directory;

  @Test
  void eachStoreInMemoryIsPrivateAndEndsWhenClosed() {
    AuditStore first = JdbcAuditStore.inMemory();
    try (first;
        AuditStore second = JdbcAuditStore.inMemory()) {
      Rows.insert(first, Rows.many(1));
      assertThat(Rows.count(second)).isZero();
      assertThat(first.writeAheadDirectory()).isEmpty();
    }
    first.close();
    assertThatThrownBy(() -> Rows.count(first))
        .isInstanceOf(StoreUnavailableException.class)
        .hasMessageContaining("closed");
  }

  @Test
  void aDirectoryHasOneOwnerAtATime() throws Exception {
    try (AuditStore store = JdbcAuditStore.embedded(directory)) {
      Rows.insert(store, Rows.many(1));
      assertThat(store.writeAheadDirectory().orElseThrow()).hasParentRaw(directory.toRealPath());
      assertThatThrownBy(() -> JdbcAuditStore.embedded(directory.resolve(".")))
          .hasMessageContaining("in use by another logger");
      Process other =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  OpeningTest.class.getName(),
                  directory.toString())
              .redirectErrorStream(true)
              .start();
      assertThat(new String(other.getInputStream().readAllBytes(), UTF_8))
          .contains("in use by another process");
    }
    try (AuditStore store = JdbcAuditStore.embedded(directory)) {
      assertThat(Rows.count(store)).isOne();
    }
  }

  public static void main(String[] arguments) {
    JdbcAuditStore.embedded(Path.of(arguments[0])).close();
  }

  @Test
  void theEmbeddedFileSurvivesInterruptsAndIsSmallOnceClosed() throws IOException {
    try (AuditStore store = JdbcAuditStore.embedded(directory)) {
      Thread writer = Thread.currentThread();
      AtomicBoolean done = new AtomicBoolean();
      CompletableFuture<Void> interrupter =
          CompletableFuture.runAsync(
              () -> {
                while (!done.get()) {
                  writer.interrupt();
                  LockSupport.parkNanos(500_000);
                }
              },
              task -> new Thread(task).start());
      try {
        for (int i = 0; i < 40; i++) {
          Rows.insert(store, Rows.many(100));
          store.sync();
        }
      } finally {
        done.set(true);
        interrupter.join();
        Thread.interrupted();
      }
    }
    assertThat(Files.size(directory.resolve("audit.mv.db"))).isLessThan(4000 * 400);
    try (AuditStore store = JdbcAuditStore.embedded(directory)) {
      assertThat(Rows.count(store)).isEqualTo(4000);
    }
  }

  @Test
  void syncPutsTheCommitsOfAHostsH2IntoItsFile() throws IOException {
    try (AuditStore store =
        JdbcAuditStore.connect("jdbc:h2:" + directory.resolve("live") + ";WRITE_DELAY=60000")) {
      Rows.insert(store, Rows.many(3));
      store.sync();
      Files.copy(directory.resolve("live.mv.db"), directory.resolve("copy.mv.db"));
    }
    try (AuditStore copy = JdbcAuditStore.connect("jdbc:h2:" + directory.resolve("copy"))) {
      assertThat(Rows.count(copy)).isEqualTo(3);
    }
  }

  @Test
  void queriesGoToTheReplicaAndTheLedgersReadsDoNot() {
    try (ScratchDatabase primary = Engine.H2.create();
        ScratchDatabase replica = Engine.H2.create()) {
      Rows.insert(JdbcAuditStore.of(replica.pool(1, true)), Rows.many(2));
      AuditStore store =
          JdbcAuditStore.builder(primary.pool(1, true)).replica(replica.pool(1, true)).build();
      assertThat(store.<Long>query(entries -> entries.count(Rows.EVERY))).isEqualTo(2);
      assertThat(Rows.count(store)).isZero();
    }
  }

  @Test
  void noFaultQuotesAPassword() throws IOException {
    int port;
    try (ServerSocket closed = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      port = closed.getLocalPort();
    }
    for (String url :
        List.of(
            "s3cret",
            "jdbc:abacus:x?password=s3cret",
            "jdbc:mariadb://me:s3cret@127.0.0.1:" + port + "/x",
            "jdbc:mariadb://127.0.0.1:" + port + "/x?password=s3cret",
            "jdbc:postgresql://127.0.0.1:" + port + "/x?password=s3cret",
            "jdbc:h2:relative;PASSWORD=s3cret")) {
      Throwable fault = catchThrowable(() -> JdbcAuditStore.connect(url));
      assertThat(fault).isInstanceOf(AuditException.class);
      assertThat(TransactionsTest.trace(fault)).doesNotContain("s3cret");
    }
  }

  @Test
  void theLoginTimeoutOfTheHostsDriversStays() {
    int before = DriverManager.getLoginTimeout();
    DriverManager.setLoginTimeout(77);
    try {
      JdbcAuditStore.inMemory().close();
      assertThat(DriverManager.getLoginTimeout()).isEqualTo(77);
    } finally {
      DriverManager.setLoginTimeout(before);
    }
  }

  @Test
  void aSlowQueryOnSqliteEndsAtTheTimeout() {
    try (ScratchDatabase database = Engine.SQLITE.create()) {
      AuditStore store =
          JdbcAuditStore.builder(database.pool(1, true)).timeout(Duration.ofSeconds(1)).build();
      database.update("DROP TABLE audit_entry");
      database.update(
          "CREATE VIEW audit_entry AS WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2e8) SELECT 'a' AS tenant FROM n");
      assertThatThrownBy(
              () -> store.query(entries -> entries.count(Condition.is(Column.TENANT, "a"))))
          .isInstanceOf(StoreUnavailableException.class)
          .hasMessageContaining("timed out");
      assertThat(store.<Boolean>read(tables -> tables.ledger().segmentAt(0).isEmpty())).isTrue();
    }
  }

  @Test
  void badSettingsAreRefusedByName() {
    JdbcAuditStore.Builder builder = JdbcAuditStore.builder(new Spy(null).dataSource());
    assertThatThrownBy(() -> builder.tablePrefix("a; DROP")).hasMessageStartingWith("tablePrefix");
    assertThatThrownBy(() -> builder.timeout(Duration.ZERO)).hasMessageStartingWith("timeout");
    assertThatThrownBy(() -> JdbcAuditStore.embedded(directory.resolve("a;b")))
        .hasMessageStartingWith("directory");
    assertThatThrownBy(() -> JdbcAuditStore.connect("jdbc:sqlite::memory:"))
        .hasMessageContaining("inMemory()");
  }
}
