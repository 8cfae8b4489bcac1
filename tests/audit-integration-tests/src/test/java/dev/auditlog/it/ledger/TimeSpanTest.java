package dev.auditlog.it.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.spi.AuditStore;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TimeSpanTest extends OnEachDatabase {
  @Test
  void windowsHoldEveryRowOnceThoughTimesRepeat() {
    AuditStore store = JdbcAuditStore.connect(database.url());
    AuditLogger audit = open(store, builder -> builder);
    AtomicInteger number = new AtomicInteger();
    logMany(audit, 40, entry -> entry.at(START.plusSeconds(number.getAndIncrement() / 4)));
    assertThat(sizes(store)).containsExactly(8L, 8L, 8L, 8L, 8L, 0L);
  }

  private static List<Long> sizes(AuditStore store) {
    return TimeSpan.ALL
        .windows(store, 5)
        .map(window -> store.read(tables -> tables.entries().count(window.condition())))
        .toList();
  }
}
