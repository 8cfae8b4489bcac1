package com.example.shop;

import static dev.auditlog.test.AuditAssertions.assertThat;
import static dev.auditlog.test.AuditAssertions.entry;

import dev.auditlog.AuditLogger;
import dev.auditlog.test.AuditExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(AuditExtension.class)
class BookingsTest {
  @Test
  void extendingABookingIsAudited(AuditLogger audit) {
    new Bookings(audit).extend("bkg_4", 4);

    assertThat(audit)
        .hasExactlyOne(entry("booking.extended").resource("booking", "bkg_4"))
        .hasChange("/nights", 2, 4)
        .hasChange("/doorPin", "[REDACTED]", "[REDACTED]");
  }
}
