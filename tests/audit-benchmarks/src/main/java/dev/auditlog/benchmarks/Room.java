package dev.auditlog.benchmarks;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import org.hibernate.envers.Audited;

/** The entity that {@link EntityChanges} updates, with a class for each kind of annotation. */
@MappedSuperclass
@Audited
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields.
abstract class Room {
  @Id long id;
  String name;
  String guest;
  String status;
  String note;
  int floor;
  long nights;

  void fill(long number) {
    id = number;
    name = "Room " + number;
    guest = "Ada Okafor";
    status = "free";
    note = "Sea view, quiet side";
    floor = (int) (number / 20);
  }

  void book() {
    nights++;
    status = nights % 2 == 0 ? "free" : "booked";
  }

  /** For no audit, for JaVers and for us. */
  @Entity(name = "Room")
  static class Plain extends Room {}

  @Entity(name = "Room")
  @Audited
  static class WithEnvers extends Room {}

  @Entity(name = "Room")
  @org.hibernate.annotations.Audited
  static class WithHibernate extends Room {}
}
