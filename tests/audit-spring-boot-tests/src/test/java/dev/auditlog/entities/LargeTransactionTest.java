package dev.auditlog.entities;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.AuditLogger;
import dev.auditlog.entities.model.Customer;
import dev.auditlog.hibernate.EntityAudit;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import java.nio.file.Path;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A transaction that is far larger than the heap could hold as entities. */
@Tag("faults")
class LargeTransactionTest {
  private static final int ENTITIES = 100_000;

  @Test
  void aHundredThousandChangesFitInASmallHeap() throws Exception {
    try (Unit unit = new Unit(Engine.POSTGRESQL, Unit.CLASSES, settings -> settings, false)) {
      unit.database.update(
          "INSERT INTO Customer (id, version, name, city, street) SELECT n, 0, 'Customer ' || n, 'Oslo', 'Street ' || n FROM generate_series(1, ?) n",
          ENTITIES);
      Process child =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx128m",
                  "-XX:+UseSerialGC",
                  "-XX:+ExitOnOutOfMemoryError",
                  "-cp",
                  System.getProperty("java.class.path"),
                  getClass().getName(),
                  unit.database.url())
              .redirectErrorStream(true)
              .start();
      String output = new String(child.getInputStream().readAllBytes(), UTF_8);

      assertThat(child.waitFor()).as(output).isZero();
      assertThat(unit.audit.query().action("customer.updated").count()).isEqualTo(ENTITIES);
    }
  }

  public static void main(String[] arguments) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl(arguments[0]);
      try (AuditLogger audit = AuditLogger.builder(JdbcAuditStore.of(pool)).build();
          SessionFactory factory =
              Unit.configuration(pool, Unit.CLASSES)
                  .setProperty("hibernate.jdbc.batch_size", "100")
                  .buildSessionFactory()) {
        EntityAudit.builder(audit).packages("dev.auditlog.entities.model").attachTo(factory);
        factory.inTransaction(LargeTransactionTest::renameAll);
      }
    }
  }

  private static void renameAll(Session session) {
    for (int last = 0; last < ENTITIES; last += 1000) {
      session
          .createQuery("from Customer where id > :last and id <= :last + 1000", Customer.class)
          .setParameter("last", last)
          .list()
          .forEach(customer -> customer.setName("Renamed " + customer.getId()));
      session.flush();
      session.clear();
    }
  }
}
