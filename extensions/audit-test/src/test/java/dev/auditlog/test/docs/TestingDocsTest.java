package dev.auditlog.test.docs;

import static dev.auditlog.test.AuditAssertions.anyEntry;
import static dev.auditlog.test.AuditAssertions.assertThat;
import static dev.auditlog.test.AuditAssertions.entry;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.Outcome;
import dev.auditlog.retention.Retention;
import dev.auditlog.test.AuditExtension;
import dev.auditlog.test.TestClock;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The examples in docs/testing.md. */
class TestingDocsTest {
  record Bookings(AuditLogger audit) {
    void extend(String id, int nights) {
      audit
          .event("booking.updated")
          .actor("usr_7")
          .resource("booking", id)
          .detail("password", "hunter2")
          .changes(Map.of("nights", 2), Map.of("nights", nights))
          .logAsync();
    }

    void cancel(String id) {
      audit
          .event("booking.cancelled")
          .actor("usr_7")
          .resource("booking", id)
          .detail("refund", new BigDecimal("19.90"))
          .log();
    }
  }

  @Nested
  @ExtendWith(AuditExtension.class)
  class BookingsTest {
    @Test
    void extendingABookingIsAudited(AuditLogger audit) {
      new Bookings(audit).extend("bkg_4", 4);

      assertThat(audit)
          .hasExactlyOne(entry("booking.updated").resource("booking", "bkg_4"))
          .hasChange("/nights", 2, 4);
    }
  }

  @Nested
  class WithSettings {
    @RegisterExtension
    static final AuditExtension AUDIT =
        AuditExtension.with(builder -> builder.retention(Retention.keep(Duration.ofDays(7))));

    @Test
    void entriesExpireAfterAWeek(AuditLogger audit, TestClock clock) {
      audit.event("item.added").log();
      clock.advance(Duration.ofDays(8));

      assertThat(audit).isEmpty();
    }

    @Test
    void aWholeStory(AuditLogger audit) {
      new Bookings(audit).extend("bkg_4", 4);
      new Bookings(audit).cancel("bkg_4");

      assertThat(audit)
          .hasInOrder(entry("booking.updated"), entry("booking.cancelled").detail("/refund", 19.9))
          .hasNone(anyEntry().outcome(Outcome.ERROR))
          .doesNotContainText("hunter2");
    }
  }
}
