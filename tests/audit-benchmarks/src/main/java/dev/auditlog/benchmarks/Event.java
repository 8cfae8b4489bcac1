package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.write.EntryBuilder;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What every contender is given to record. The same number gives the same event. */
public record Event(
    String tenant,
    String actorId,
    String actorName,
    String action,
    String module,
    String resourceType,
    String resourceId,
    String resourceName,
    String ip,
    String userAgent,
    String requestId,
    Details details,
    Stay before,
    Stay after) {
  private static final int TENANTS = 20;
  private static final int PEOPLE = 2000;
  private static final List<String> MODULES = List.of("BOOKINGS", "PAYMENTS", "GUESTS");
  private static final List<String> VERBS = List.of("created", "updated", "confirmed", "cancelled");
  private static final Event[] READY =
      IntStream.range(0, 1 << 15).mapToObj(Event::make).toArray(Event[]::new);

  /** An event's details. */
  public record Details(String channel, int guests, String note) {}

  /** The thing that an event changes. */
  public record Stay(String checkOut, int rooms) {}

  /** Events are made beforehand and come round again, so that making them is in nobody's time. */
  static Event number(long number) {
    return READY[(int) (number % READY.length)];
  }

  EntryBuilder in(AuditLogger audit) {
    return audit
        .event(action)
        .tenant(tenant)
        .actor(actorId, actorName)
        .module(module)
        .resource(resourceType, resourceId, resourceName)
        .ip(ip)
        .userAgent(userAgent)
        .requestId(requestId)
        .details(details)
        .changes(before, after);
  }

  private static Event make(int number) {
    SplittableRandom random = new SplittableRandom(number);
    int tenant = random.nextInt(TENANTS);
    int actor = 1000 + tenant + TENANTS * random.nextInt(PEOPLE / TENANTS);
    int resource = 100_000 + tenant + TENANTS * random.nextInt(PEOPLE / TENANTS);
    String module = MODULES.get(random.nextInt(MODULES.size()));
    LocalDate day = LocalDate.of(2026, 1, 1).plusDays(random.nextInt(365));
    return new Event(
        "org_" + tenant,
        "usr_" + actor,
        "Ada Person " + actor,
        module.toLowerCase(Locale.ROOT) + "." + VERBS.get(random.nextInt(VERBS.size())),
        module,
        "booking",
        "bkg_" + resource,
        "Room " + resource % 1000,
        "203.0.113." + random.nextInt(256),
        "Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/" + random.nextInt(120, 140),
        "req_" + HexFormat.of().toHexDigits(random.nextLong()),
        new Details("web", random.nextInt(1, 6), "late arrival"),
        new Stay(day.toString(), 1),
        new Stay(day.plusDays(2).toString(), 1));
  }
}
