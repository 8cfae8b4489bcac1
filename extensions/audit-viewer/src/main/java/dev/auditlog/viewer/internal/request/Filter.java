package dev.auditlog.viewer.internal.request;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.query.AuditQuery;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The filters in a request's address: the keys of {@link AuditQuery#where}, and {@code last}. The
 * list and its downloads both read them here, so they cannot disagree.
 */
public final class Filter {
  private static final Pattern LAST = Pattern.compile("([0-9]{1,5})([mhd])");
  private static final Set<String> SINGLE =
      Set.of("zone", "last", "matching", "sortBy", "direction");
  private static final List<String> TIMES = List.of("from", "until", "to", "on");

  private final Visit visit;
  private final Address address;

  public Filter(Visit visit) {
    this.visit = visit;
    this.address = visit.address().without("page");
  }

  /** The entries that the reader may see and that match. An unknown filter is refused. */
  public AuditQuery matches() {
    AuditQuery query = visit.entries();
    for (String key : address.keys()) {
      List<String> values = address.all(key);
      if (values.size() == 1) {
        query = narrowed(query, key, values.get(0));
      } else if (SINGLE.contains(key)) {
        throw new InvalidArgumentException(key + " must be given only once.");
      } else {
        query =
            query.anyOf(
                values.stream()
                    .map(value -> narrowed(visit.entries(), key, value))
                    .toArray(AuditQuery[]::new));
      }
    }
    return query;
  }

  /** Empty if this log refuses the filter, as it does one on a field that it encrypts or lacks. */
  public static Optional<AuditQuery> ifSupported(Supplier<AuditQuery> filter) {
    try {
      return Optional.of(filter.get());
    } catch (InvalidArgumentException refused) {
      return Optional.empty();
    }
  }

  private static AuditQuery narrowed(AuditQuery query, String key, String value) {
    if (!key.equals("last")) {
      return query.where(Map.of(key, value));
    }
    Matcher last = LAST.matcher(value.strip());
    if (!last.matches()) {
      throw new InvalidArgumentException("last must be a length of time, such as 15m, 24h or 7d.");
    }
    ChronoUnit unit =
        switch (last.group(2)) {
          case "m" -> ChronoUnit.MINUTES;
          case "h" -> ChronoUnit.HOURS;
          default -> ChronoUnit.DAYS;
        };
    return query.from(Instant.now().minus(Long.parseLong(last.group(1)), unit));
  }

  /**
   * The first page of the list. With a range it names the zone, so that the link shows the same
   * entries to a colleague elsewhere.
   */
  public Address address() {
    return TIMES.stream().anyMatch(address::has) ? zoned(address) : address;
  }

  /** The part of the list that lies between two times. */
  public Address during(Instant start, Instant end) {
    ReaderTime time = visit.time();
    Instant from = time.parse(address.get("from")).filter(start::isBefore).orElse(start);
    Instant until = time.parse(address.get("until")).filter(end::isAfter).orElse(end);
    return zoned(address.with("from", time.parameter(from)).with("until", time.parameter(until)));
  }

  /** Whether anything but the order and the zone is set. */
  public boolean narrows() {
    return !address.without("zone", "sortBy", "direction").parameters().isEmpty();
  }

  public boolean oldestFirst() {
    return address.get("direction").strip().equalsIgnoreCase("asc");
  }

  private Address zoned(Address other) {
    return other.has("zone") ? other : other.with("zone", visit.time().zone().getId());
  }
}
