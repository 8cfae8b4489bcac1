package dev.auditlog.it.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.internal.row.Window;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.testbed.Engine;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WindowTest extends OnEachDatabase {
  @Test
  void windowsHoldEveryRowOnceThoughTimesRepeatOrAreForged() {
    AuditStore store = JdbcAuditStore.connect(database.url());
    AuditLogger audit = open(store, builder -> builder);
    AtomicInteger number = new AtomicInteger();
    logMany(
        audit,
        40,
        entry ->
            entry
                .at(START.plusSeconds(number.getAndIncrement() / 4))
                .module("M" + number.get() % 8));
    assertThat(sizes(store)).containsExactly(8L, 8L, 8L, 8L, 8L, 0L);

    database.update(
        "UPDATE audit_entry SET occurred_at = "
            + (engine == Engine.SQLITE ? "-5" : "'1960-01-01 00:00:00'")
            + " WHERE module < 'M2'");
    assertThat(sizes(store).stream().mapToLong(Long::longValue).sum()).isEqualTo(40);
  }

  private static List<Long> sizes(AuditStore store) {
    return Window.all(store, 5)
        .map(window -> store.read(tables -> tables.entries().count(window.condition())))
        .toList();
  }
}
