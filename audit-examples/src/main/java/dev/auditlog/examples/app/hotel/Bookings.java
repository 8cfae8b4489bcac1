package dev.auditlog.examples.app.hotel;

import dev.auditlog.spring.TransactionalAudit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.server.ResponseStatusException;

/** Keeps bookings. Each change and its entry commit together, or neither does. */
@Service
@Transactional
class Bookings {
  private final JdbcClient database;
  private final TransactionalAudit audit;

  Bookings(JdbcClient database, Hotels hotels) {
    this.database = database;
    this.audit = TransactionalAudit.of(hotels.logger());
  }

  public String create(String org, Booking booking) {
    String id = UUID.randomUUID().toString();
    database
        .sql("INSERT INTO example_booking (organisation, id, room, nights) VALUES (?, ?, ?, ?)")
        .params(org, id, booking.room(), booking.nights())
        .update();
    log("booking.created", org, id, null, booking);
    return id;
  }

  public void update(String org, String id, Booking after) {
    Booking before = lock(org, id);
    database
        .sql("UPDATE example_booking SET room = ?, nights = ? WHERE organisation = ? AND id = ?")
        .params(after.room(), after.nights(), org, id)
        .update();
    log("booking.updated", org, id, before, after);
  }

  public void cancel(String org, String id) {
    Booking before = lock(org, id);
    database
        .sql("DELETE FROM example_booking WHERE organisation = ? AND id = ?")
        .params(org, id)
        .update();
    log("booking.deleted", org, id, before, null);
  }

  private Booking lock(String org, String id) {
    return database
        .sql(
            "SELECT room, nights FROM example_booking WHERE organisation = ? AND id = ? FOR UPDATE")
        .params(org, id)
        .query(Booking.class)
        .optional()
        .orElseThrow(
            () -> new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no such booking."));
  }

  // The starter adds the actor, IP, user agent and request id.
  private void log(
      String action, String org, String id, @Nullable Booking before, @Nullable Booking after) {
    audit.log(audit.event(action).tenant(org).resource("booking", id).changes(before, after));
  }

  record Booking(int room, int nights) {}
}
