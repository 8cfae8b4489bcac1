package dev.auditlog.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.spring.AuditAction;
import dev.auditlog.spring.TransactionalAudit;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The examples of docs/spring-boot.md. */
class SpringBootDocsTest {
  record Order(String id, String item) {}

  @Service
  static class Orders {
    @Transactional
    @AuditAction(value = "order.place", resourceType = "order", resourceId = "#result.id")
    public Order place(String item, String cardNumber) {
      return new Order("ord_1", item);
    }
  }

  static class Bookings {
    private final TransactionalAudit audit;

    Bookings(@Qualifier("hotel") AuditLogger hotel) {
      audit = TransactionalAudit.of(hotel);
    }

    @Transactional
    public void cancel(String id) {
      audit.log(audit.event("booking.cancel").resource("booking", id));
    }
  }

  @Test
  void theExamplesLog() {
    try (ScratchDatabase database = Engine.H2.create()) {
      Host.bare(database)
          .withUserConfiguration(TransactionsTest.Transactions.class, Orders.class, Bookings.class)
          .withPropertyValues("audit.loggers.hotel.retention.keep=2y")
          .run(
              context -> {
                context.getBean(Orders.class).place("tea", "4111");
                context.getBean(Bookings.class).cancel("bkg_4");

                assertThat(database.select("SELECT resource_id, details FROM audit_entry"))
                    .containsExactly(
                        Map.of(
                            "resource_id",
                            "ord_1",
                            "details",
                            "{\"item\":\"tea\",\"cardNumber\":\"[REDACTED]\"}"));
                assertThat(database.count("hotel_audit_entry")).isOne();
              });
    }
  }
}
