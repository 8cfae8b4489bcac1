package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.AuditLogger;
import dev.auditlog.it.upgrade.ScriptedNode;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.jdbc.OptionalIndex;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Rounds;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.Release;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A large log of 0.1.0 gets its new tables, columns, indexes and totals while 0.1.0 goes on
 * writing, and the node that upgrades it is killed halfway.
 */
@Tag("faults")
class UpgradeUnderLoadTest {
  private static final int ENTRIES = Form.size(40_000, 2_000_000);
  private static final Instant NOW = Instant.now().truncatedTo(ChronoUnit.SECONDS);

  @TempDir Path directory;

  /** The node that is killed. It says when its start is over. */
  public static final class Upgrader {
    public static void main(String[] arguments) throws IOException {
      HikariDataSource pool = new HikariDataSource();
      pool.setJdbcUrl(arguments[0]);
      try (pool;
          AuditLogger audit = open(pool, arguments[1])) {
        ChildJvm.say("started", audit.health().problems());
        Rounds.count(audit);
        ChildJvm.awaitDismissal();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Engine.class,
      names = {"POSTGRESQL", "MARIADB"})
  void writersGoOnAndEveryAnswerIsRight(Engine engine) {
    String key = SigningKey.generate("example.com/audit").secretText();
    try (ScratchDatabase database = engine.create();
        ChildJvm released =
            Release.V0_1_0.start(directory, ScriptedNode.class, List.of(database.url(), key))) {
      assertThat(released.ask("open " + NOW)).isEqualTo("open");
      for (int filled = 0; filled < ENTRIES; filled += 40_000) {
        assertThat(released.ask("fill 40000 " + NOW.minus(Duration.ofDays(26)))).isEqualTo("40000");
      }
      AtomicBoolean done = new AtomicBoolean();
      AtomicLong written = new AtomicLong();
      CompletableFuture<Duration> longest =
          CompletableFuture.supplyAsync(
              () -> write(released, done, written), work -> new Thread(work).start());
      try {
        upgrade(database, key, written);
      } finally {
        done.set(true);
      }
      Form.figure(
          "%s, %d entries: %d writes beside the upgrade, the longest %d ms",
          engine, ENTRIES, written.get(), longest.join().toMillis());
      assertThat(released.ask("count")).isEqualTo(String.valueOf(ENTRIES + written.get()));
    }
  }

  private void upgrade(ScratchDatabase database, String key, AtomicLong written) {
    try (ChildJvm upgrader =
        new ChildJvm(
            Path.of(System.getProperty("java.home")),
            directory,
            Upgrader.class,
            List.of(database.url(), key))) {
      upgrader.await("started", 1);
      assertThat(upgrader.said("started")).containsExactly("[]");
      Patience.until("some totals are stored", () -> database.count("audit_total") > 3);
    }
    HikariDataSource pool = database.pool(6, true);
    try (AuditLogger audit = open(pool, key)) {
      for (int round = 0;
          round < 3 || !hasIndexes(database) || database.count("audit_total") < ENTRIES / 4096;
          round++) {
        assertThat(round).as("rounds").isLessThan(500);
        long before = written.get();
        assertThat(audit.query().count()).isBetween(ENTRIES + before, ENTRIES + written.get() + 1);
        assertThat(audit.query().tenant("org_0").statistics(0).total()).isEqualTo(ENTRIES / 2);
        assertThat(audit.query().requestId("req_77").count()).isEqualTo(ENTRIES / 40_000);
        Rounds.maintain(audit);
        Rounds.count(audit);
        Patience.pause(Duration.ofMillis(300));
      }
      assertThat(audit.ledger().verify().problems()).isEmpty();
      assertThat(audit.health().problems()).isEmpty();
    }
  }

  private static Duration write(ChildJvm released, AtomicBoolean done, AtomicLong written) {
    long longest = 0;
    while (!done.get()) {
      long start = System.nanoTime();
      assertThat(released.ask("log 1 org_live")).isEqualTo("1");
      longest = Math.max(longest, System.nanoTime() - start);
      written.incrementAndGet();
    }
    return Duration.ofNanos(longest);
  }

  private static boolean hasIndexes(ScratchDatabase database) {
    String sql =
        database.url().contains("postgresql")
            ? "SELECT 1 FROM pg_indexes WHERE schemaname = ? AND indexname IN ('audit_entry_by_request_id', 'audit_entry_by_ip')"
            : "SELECT DISTINCT index_name FROM information_schema.statistics WHERE table_schema = ? AND index_name IN ('audit_entry_by_request_id', 'audit_entry_by_ip')";
    return database.select(sql, database.schema()).size() == 2;
  }

  private static AuditLogger open(DataSource pool, String key) {
    return AuditLogger.builder(
            JdbcAuditStore.builder(pool).index(OptionalIndex.REQUEST_ID, OptionalIndex.IP).build())
        .signWith(SigningKey.parse(key))
        .decryptWith(ScriptedNode.masterKey())
        .build();
  }
}
