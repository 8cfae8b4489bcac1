package dev.auditlog.examples.app.hotel;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.server.ResponseStatusException;

/**
 * Keeps bookings, with no audit code. Each change and its entry commit together, or neither does.
 */
@Service
@Transactional
class Bookings {
  private final EntityManager entities;

  Bookings(EntityManager entities) {
    this.entities = entities;
  }

  public String create(String org, Booking.Stay stay) {
    Booking booking = new Booking(org, stay);
    entities.persist(booking);
    return booking.id();
  }

  public void update(String org, String id, Booking.Stay stay) {
    lock(org, id).change(stay);
  }

  public void cancel(String org, String id) {
    entities.remove(lock(org, id));
  }

  private Booking lock(String org, String id) {
    return entities
        .createQuery("from Booking where organisation = :org and id = :id", Booking.class)
        .setParameter("org", org)
        .setParameter("id", id)
        .setLockMode(LockModeType.PESSIMISTIC_WRITE)
        .getResultList()
        .stream()
        .findFirst()
        .orElseThrow(
            () -> new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no such booking."));
  }
}
