package dev.auditlog.entities;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entities.model.Coupon;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.hibernate.EntityAudit;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

/** The example of docs/entities.md that needs no Spring. */
class EntitiesDocsTest {
  @Test
  void plainJpaIsAudited() {
    try (ScratchDatabase database = Engine.H2.create()) {
      DataSource dataSource = database.pool(2, true);
      try (EntityManagerFactory factory =
          Unit.configuration(dataSource, List.of(Coupon.class))
              .setProperty("hibernate.hbm2ddl.auto", "create-only")
              .buildSessionFactory()) {
        AuditLogger audit = AuditLogger.builder(JdbcAuditStore.of(dataSource)).build();
        EntityAudit.builder(audit).packages("com.example.shop").attachTo(factory);

        try (audit;
            EntityManager entities = factory.createEntityManager()) {
          entities.getTransaction().begin();
          entities.persist(new Coupon(1, 5));
          entities.getTransaction().commit();
          assertThat(audit.query().list())
              .extracting(AuditEntry::action)
              .containsExactly("voucher.created");
        }
      }
    }
  }
}
