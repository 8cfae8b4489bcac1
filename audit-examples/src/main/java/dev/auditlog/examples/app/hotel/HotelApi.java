package dev.auditlog.examples.app.hotel;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.web.BadRequest;
import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditQuery;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/**
 * The hotel's audit API. Each answer starts from one organisation's query, and can only narrow it.
 */
@RestController
@RequestMapping("/hotel/api/audit/{org}")
class HotelApi {
  private static final int MAX_LIMIT = 100;
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  private static final Map<String, String> FILTERS =
      Map.of(
          "action",
          "action",
          "userId",
          "actor",
          "resourceType",
          "resourceType",
          "startDate",
          "from",
          "endDate",
          "to");

  private final Hotels hotels;

  HotelApi(Hotels hotels) {
    this.hotels = hotels;
  }

  @GetMapping("/logs")
  Map<String, Object> logs(
      @AuthenticationPrincipal Person caller,
      @PathVariable String org,
      @RequestParam Map<String, String> parameters,
      @RequestParam(defaultValue = "1") int page,
      @RequestParam(defaultValue = "50") int limit) {
    AuditQuery matches = hotels.entriesOf(org, caller).where(parameters, FILTERS);
    AuditPage found = matches.page(page, held(limit));
    return Map.of(
        "success",
        true,
        "data",
        HotelEntry.of(found.entries()),
        "pagination",
        Pagination.of(found));
  }

  @GetMapping("/statistics")
  Map<String, Object> statistics(@AuthenticationPrincipal Person caller, @PathVariable String org) {
    return Map.of(
        "success",
        true,
        "statistics",
        HotelStatistics.of(hotels.entriesOf(org, caller).statistics()));
  }

  @GetMapping("/by-user/{userId}")
  Map<String, Object> byUser(
      @AuthenticationPrincipal Person caller,
      @PathVariable String org,
      @PathVariable String userId,
      @RequestParam(defaultValue = "1") int page,
      @RequestParam(defaultValue = "50") int limit) {
    AuditQuery entries = hotels.entriesOf(org, caller);
    AuditPage found = entries.actor(userId).page(page, held(limit));
    User user = new User(userId, entries.latestActorName(userId).orElse(null));
    return Map.of(
        "success",
        true,
        "user",
        user,
        "data",
        HotelEntry.of(found.entries()),
        "pagination",
        Pagination.of(found));
  }

  @GetMapping("/by-resource/{type}/{id}")
  Map<String, Object> byResource(
      @AuthenticationPrincipal Person caller,
      @PathVariable String org,
      @PathVariable String type,
      @PathVariable String id) {
    List<AuditEntry> trail = hotels.entriesOf(org, caller).resource(type, id).oldestFirst().list();
    return Map.of(
        "success", true, "resource", new Resource(type, id), "data", HotelEntry.of(trail));
  }

  @GetMapping("/{id}")
  Map<String, Object> one(
      @AuthenticationPrincipal Person caller, @PathVariable String org, @PathVariable String id) {
    AuditQuery entries = hotels.entriesOf(org, caller);
    AuditEntry entry =
        Optional.of(id)
            .filter(ID.asMatchPredicate())
            .map(UUID::fromString)
            .flatMap(entries::find)
            .orElseThrow(
                () -> new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no such entry."));
    return Map.of("success", true, "log", HotelEntry.of(entry));
  }

  private static int held(int limit) {
    BadRequest.unless(limit >= 1, "limit must be 1 or more.");
    return Math.min(limit, MAX_LIMIT);
  }

  record User(String id, @Nullable String name) {}

  record Resource(String type, String id) {}

  record Pagination(int page, int limit, long total, int pages) {
    static Pagination of(AuditPage page) {
      return new Pagination(page.number(), page.size(), page.total(), page.totalPages());
    }
  }
}
