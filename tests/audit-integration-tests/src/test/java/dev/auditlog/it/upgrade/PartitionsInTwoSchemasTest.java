package dev.auditlog.it.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Verification;
import dev.auditlog.retention.Retention;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.ChildJvm;
import dev.auditlog.testbed.process.Release;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** 0.1.0 put new partitions into the first schema on the search path, wherever their parent was. */
@Tag("faults")
class PartitionsInTwoSchemasTest {
  private static final Instant THEN = Instant.parse("2025-02-20T12:00:00Z");

  /** Runs on 0.1.0. */
  public static final class FirstRelease {
    public static void main(String[] urls) {
      JdbcAuditStore.connect(urls[0]).close();
      try (AuditLogger audit = at(THEN, urls[1]).build()) {
        for (int days : new int[] {-400, 0, 30, 200}) {
          audit.event("thing.done").at(THEN.plus(Duration.ofDays(days))).log();
        }
      }
    }

    static AuditLogger.Builder at(Instant time, String url) {
      return AuditLogger.builder(JdbcAuditStore.connect(url))
          .clock(Clock.fixed(time, ZoneOffset.UTC));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void suchALogOpensWholeAndItsPartitionsAreSplitAndDropped(
      boolean samePath, @TempDir Path temporary) {
    try (ScratchDatabase first = Engine.POSTGRESQL.create();
        ScratchDatabase home = Engine.POSTGRESQL.create()) {
      String both = first.url() + "," + home.schema();
      try (ChildJvm old =
          Release.V0_1_0.start(temporary, FirstRelease.class, List.of(home.url(), both))) {
        assertThat(old.exitCode()).isZero();
      }
      String strays = "pg_tables WHERE schemaname = current_schema()";
      assertThat(first.count(strays)).isEqualTo(4);

      try (AuditLogger audit =
          FirstRelease.at(THEN.plus(Duration.ofDays(200)), samePath ? both : home.url())
              .retention(Retention.keep(Period.ofDays(100)))
              .build()) {
        assertThat(audit.ledger().verify())
            .matches(Verification::intact)
            .extracting(Verification::entries)
            .isEqualTo(4L);

        assertThat(audit.admin().purge()).isEqualTo(3);

        assertThat(audit.ledger().verify())
            .matches(Verification::intact)
            .extracting(Verification::entries)
            .isEqualTo(1L);
        assertThat(audit.health().problems()).isEmpty();
      }
      assertThat(home.count("audit_entry_p202509")).isOne();
      assertThat(first.count(strays)).as("the piece that was kept in the split").isOne();
    }
  }
}
