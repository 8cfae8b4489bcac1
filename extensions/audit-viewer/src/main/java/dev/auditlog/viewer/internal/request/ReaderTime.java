package dev.auditlog.viewer.internal.request;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and writes times in the reader's zone, whatever the server's zone and locale. */
public record ReaderTime(ZoneId zone) {
  /** The page's script keeps the browser's zone in it, or the one that the reader chose. */
  private static final String COOKIE = "audit-zone";

  private static final ZoneId UTC = ZoneId.of("UTC");

  /** The zone in the address, or else in the cookie, or else UTC. */
  static ReaderTime of(HttpServletRequest request, Address address) {
    Stream<String> remembered =
        Stream.of(requireNonNullElse(request.getCookies(), new Cookie[0]))
            .filter(cookie -> cookie.getName().equals(COOKIE))
            .map(Cookie::getValue);
    return new ReaderTime(
        Stream.concat(address.all("zone").stream(), remembered)
            .flatMap(name -> zoneNamed(name).stream())
            .findFirst()
            .orElse(UTC));
  }

  static Optional<ZoneId> zoneNamed(String name) {
    try {
      // An unescaped plus in a URL arrives as a space.
      return Optional.of(ZoneId.of(name.replaceFirst("^ (?=[0-9])", "+").strip()));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** The start of a day, a local time, or a time with its offset. Empty for any other text. */
  public Optional<Instant> parse(String text) {
    String time = text.strip().replaceFirst("^(.{10}) ", "$1T").replace(' ', '+');
    try {
      if (!time.matches("[0-9]{4}-.*")) {
        return Optional.empty();
      } else if (!time.contains("T")) {
        return Optional.of(LocalDate.parse(time).atStartOfDay(zone).toInstant());
      } else if (time.matches(".*T[0-9:.]+")) {
        return Optional.of(LocalDateTime.parse(time).atZone(zone).toInstant());
      }
      return Optional.of(OffsetDateTime.parse(time).toInstant());
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** A time as an address takes it: local, but for the hour that comes twice in autumn. */
  public String parameter(Instant time) {
    return local(time).orElseGet(time::toString);
  }

  /** A time as a form's field takes it, if the field can hold it exactly. */
  public Optional<String> local(Instant time) {
    LocalDateTime local = LocalDateTime.ofInstant(time, zone);
    return time.equals(time.truncatedTo(ChronoUnit.SECONDS))
            && local.atZone(zone).toInstant().equals(time)
        ? Optional.of(local.toString())
        : Optional.empty();
  }

  /** A time, to the second. */
  public String second(Instant time) {
    return format("uuuu-MM-dd HH:mm:ss", time);
  }

  /** A time as finely as it is kept, with the zone. */
  public String exact(Instant time) {
    return format("uuuu-MM-dd HH:mm:ss.SSSSSS", time)
        + " "
        + zone.getId()
        + (zone.getRules().isFixedOffset() ? "" : format(" (xxx)", time));
  }

  public String format(String pattern, Instant time) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).withZone(zone).format(time);
  }
}
