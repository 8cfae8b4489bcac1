package dev.auditlog.it.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.spi.Partitioning;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.time.Duration;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

class DatabasesDocsTest {
  @Test
  void theBuilderTakesEverySetting() {
    try (ScratchDatabase database = Engine.H2.create()) {
      database.update("CREATE SCHEMA compliance");
      DataSource dataSource = database.pool(2, true);
      DataSource replicaDataSource = database.pool(2, true);
      JdbcAuditStore store =
          JdbcAuditStore.builder(dataSource)
              .schemaName("compliance")
              .tablePrefix("trail_")
              .partitioning(Partitioning.DAILY)
              .replica(replicaDataSource)
              .timeout(Duration.ofSeconds(10))
              .build();
      try (AuditLogger audit = AuditLogger.builder(store).build()) {
        audit.event("invoice.paid").log();
      }
      assertThat(store.partitioning()).isEqualTo(Partitioning.DAILY);
      assertThat(database.count("compliance.trail_entry")).isOne();
    }
  }
}
