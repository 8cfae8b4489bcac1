package dev.auditlog.examples.app.hotel;

import dev.auditlog.annotation.AuditOmit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;

/** Each change to one is logged, because {@code audit.entities.packages} names this package. */
@Entity
@Table(name = "example_booking")
@SuppressWarnings("UnusedVariable") // Hibernate reads the fields.
class Booking {
  @Id private String id = UUID.randomUUID().toString();
  @AuditOmit private String organisation = "";
  private int room;
  private int nights;

  protected Booking() {}

  Booking(String organisation, Stay stay) {
    this.organisation = organisation;
    this.room = stay.room;
    this.nights = stay.nights;
  }

  String id() {
    return id;
  }

  void change(Stay stay) {
    room = stay.room;
    nights = stay.nights;
  }

  record Stay(int room, int nights) {}
}
