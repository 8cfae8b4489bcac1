package dev.auditlog.examples.app.household;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.web.BadRequest;
import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditQuery;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The household's audit API. Expiry takes no code: no query returns an expired entry. */
@RestController
@RequestMapping("/household/api/audit-log")
class HouseholdApi {
  private static final int PAGE_SIZE = 5;
  private static final Map<String, String> FILTERS =
      Map.of("user", "actorNameContains", "action", "actionContains");

  private final Households households;

  HouseholdApi(Households households) {
    this.households = households;
  }

  @PostMapping
  Log add(@AuthenticationPrincipal Person caller, @RequestBody NewLog body) {
    return Log.of(
        households
            .event(caller, BadRequest.unlessGiven(body.action(), "action"))
            .resource(
                BadRequest.unlessGiven(body.itemType(), "itemType"),
                null,
                BadRequest.unlessGiven(body.itemName(), "itemName"))
            .log());
  }

  @GetMapping
  Map<String, Object> list(
      @AuthenticationPrincipal Person caller,
      @RequestParam Map<String, String> parameters,
      @RequestParam(defaultValue = "1") int page,
      @RequestParam(defaultValue = "false") boolean all) {
    AuditQuery matches = households.entriesOf(caller).where(parameters, FILTERS);
    if (all) {
      return Map.of("logs", matches.stream().map(Log::of).toList());
    }
    AuditPage found = matches.page(page, PAGE_SIZE);
    return Map.of("logs", found.entries().stream().map(Log::of).toList(), "total", found.total());
  }

  record NewLog(@Nullable String action, @Nullable String itemType, @Nullable String itemName) {}

  record Log(
      UUID id,
      @Nullable String userId,
      @Nullable String userName,
      String action,
      @Nullable String itemType,
      @Nullable String itemName,
      Instant createdAt) {
    static Log of(AuditEntry entry) {
      return new Log(
          entry.id(),
          entry.actorId(),
          entry.actorName(),
          entry.action(),
          entry.resourceType(),
          entry.resourceName(),
          entry.occurredAt());
    }
  }
}
