package dev.auditlog.it.operation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.it.MovableClock;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.transfer.Format;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Small entries teach a reader to ask for many at once, and then come large ones. */
@Tag("faults")
class LargeRowsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "SQLITE"})
  void everyReaderGetsThroughInASmallHeap(Engine engine) throws Exception {
    try (ScratchDatabase database = engine.create()) {
      Path output = directory.resolve("output");
      Process child =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx160m",
                  "-XX:+ExitOnOutOfMemoryError",
                  "-cp",
                  System.getProperty("java.class.path"),
                  LargeRowsTest.class.getName(),
                  database.url())
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      try {
        assertThat(child.waitFor(10, TimeUnit.MINUTES)).isTrue();
      } finally {
        child.destroyForcibly();
      }
      assertThat(child.exitValue()).as(Files.readString(output)).isZero();
    }
  }

  public static void main(String[] arguments) {
    int small = 340;
    int all = small + Integer.getInteger("audit.largeRows", 200);
    MovableClock clock = new MovableClock(Instant.now());
    try (AuditLogger audit =
        AuditLogger.builder(JdbcAuditStore.connect(arguments[0]))
            .clock(clock)
            .writeTimeout(Duration.ofMinutes(1))
            .retention(Retention.keep(Duration.ofDays(1)))
            .archive(batch -> {})
            .build()) {
      List<UUID> ids = new ArrayList<>();
      for (int i = 0; i < all; i++) {
        ids.add(audit.event("e").detail("text", "x".repeat(i < small ? 1 : 1_000_000)).log().id());
      }

      assertThat(audit.ledger().verify().entries()).isEqualTo(all);
      assertThat(audit.query().oldestFirst().stream().map(AuditEntry::id)).isEqualTo(ids);
      assertThat(
              audit
                  .transfer()
                  .export(
                      audit.query().oldestFirst(),
                      Format.JSON_LINES,
                      OutputStream.nullOutputStream()))
          .isEqualTo(all);
      assertThat(audit.ledger().positions(ids)).hasSize(all);
      List<UUID> followed = new ArrayList<>();
      for (long position = -1; followed.size() < all; ) {
        FeedPage page = audit.ledger().readAfter(position, 1000);
        assertThat(page.entries()).isNotEmpty().allMatch(item -> followed.add(item.entry().id()));
        position = page.nextPosition();
      }
      assertThat(followed).containsExactlyInAnyOrderElementsOf(ids);
      clock.advance(Duration.ofDays(2));
      assertThat(audit.admin().purge()).isEqualTo(all);
    }
  }
}
