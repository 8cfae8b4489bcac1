package dev.auditlog.forward.internal.http;

import dev.auditlog.ledger.DeliveryException;
import dev.auditlog.ledger.SealedEntry;
import java.net.http.HttpHeaders;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Optional;

/** A response, with as much of its body as was read. */
record HttpAnswer(int status, HttpHeaders headers, String body) {
  static final int TOO_LARGE = 413;

  private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

  boolean isSuccess() {
    return status / 100 == 2;
  }

  /** Asks for another attempt, no sooner than the response allows. */
  DeliveryException retry(SealedEntry entry, String remark) {
    String redirect = status / 100 == 3 ? " Redirects are not followed: give the final URL." : "";
    return DeliveryException.retry(entry, describe() + redirect + remark, retryAfter());
  }

  String describe() {
    return "The destination answered " + status + ".";
  }

  private Duration retryAfter() {
    String value = headers.firstValue("Retry-After").orElse("").strip();
    Duration pause;
    if (value.matches("[0-9]+")) {
      pause = value.length() > 18 ? LONGEST_PAUSE : Duration.ofSeconds(Long.parseLong(value));
    } else {
      // The destination's clock may differ from ours.
      Instant now = headers.firstValue("Date").flatMap(HttpAnswer::date).orElseGet(Instant::now);
      pause = Duration.between(now, date(value).filter(now::isBefore).orElse(now));
    }
    return pause.compareTo(LONGEST_PAUSE) > 0 ? LONGEST_PAUSE : pause;
  }

  private static Optional<Instant> date(String text) {
    try {
      return Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  @Override
  public String toString() {
    return describe();
  }
}
