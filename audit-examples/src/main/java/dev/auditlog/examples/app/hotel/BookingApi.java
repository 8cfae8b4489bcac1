package dev.auditlog.examples.app.hotel;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.web.BadRequest;
import java.util.Map;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The business endpoints that give the hotel log its entries. */
@RestController
@RequestMapping("/hotel/api/bookings/{org}")
class BookingApi {
  private final Hotels hotels;
  private final Bookings bookings;

  BookingApi(Hotels hotels, Bookings bookings) {
    this.hotels = hotels;
    this.bookings = bookings;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  Map<String, Object> create(
      @AuthenticationPrincipal Person caller,
      @PathVariable String org,
      @RequestBody Booking.Stay booking) {
    try (AuditContext.Scope scope = enter(org, caller)) {
      return Map.of("success", true, "id", bookings.create(org, checked(booking)));
    }
  }

  @PutMapping("/{id}")
  Map<String, Object> update(
      @AuthenticationPrincipal Person caller,
      @PathVariable String org,
      @PathVariable UUID id,
      @RequestBody Booking.Stay booking) {
    try (AuditContext.Scope scope = enter(org, caller)) {
      bookings.update(org, id.toString(), checked(booking));
    }
    return Map.of("success", true);
  }

  @DeleteMapping("/{id}")
  Map<String, Object> cancel(
      @AuthenticationPrincipal Person caller, @PathVariable String org, @PathVariable UUID id) {
    try (AuditContext.Scope scope = enter(org, caller)) {
      bookings.cancel(org, id.toString());
    }
    return Map.of("success", true);
  }

  /**
   * Makes the organisation the tenant. The starter adds the actor, IP, user agent and request id.
   */
  private AuditContext.Scope enter(String org, Person caller) {
    hotels.requireMember(org, caller);
    return AuditContext.current().withTenant(org).open();
  }

  private static Booking.Stay checked(Booking.Stay booking) {
    BadRequest.unless(
        booking.room() >= 1 && booking.nights() >= 1, "room and nights must be 1 or more.");
    return booking;
  }
}
