package com.example.shop;

import dev.auditlog.AuditLogger;

public class Bookings {
  record Booking(int nights, String doorPin) {}

  private final AuditLogger audit;

  public Bookings(AuditLogger audit) {
    this.audit = audit;
  }

  public void extend(String id, int nights) {
    Booking before = new Booking(2, "1234"); // a real shop would load and save these
    Booking after = new Booking(nights, "9876");

    audit.event("booking.extended").resource("booking", id).changes(before, after).log();
  }
}
