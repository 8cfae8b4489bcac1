package dev.auditlog.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.spring.TransactionalAudit;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.transaction.annotation.Transactional;

/** The examples of docs/spring-boot.md. */
class SpringBootDocsTest {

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
          .withUserConfiguration(TransactionsTest.Transactions.class, Bookings.class)
          .withPropertyValues("audit.loggers.hotel.retention.keep=2y")
          .run(
              context -> {
                context.getBean(Bookings.class).cancel("bkg_4");

                assertThat(database.count("audit_entry")).isZero();
                assertThat(database.count("hotel_audit_entry")).isOne();
              });
    }
  }
}
