package dev.auditlog.it.faults;

import dev.auditlog.AuditLogger;
import dev.auditlog.write.EntryBuilder;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** Entries of about 330 bytes as JSON, to fill a log with. */
final class Bookings {
  static final String ACTION = "booking.created";

  private Bookings() {}

  static EntryBuilder number(AuditLogger audit, int number) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    int user = random.nextInt(5000);
    return audit
        .event(ACTION)
        .tenant("org_" + user % 20)
        .actor("usr_" + user, "User " + user)
        .resource("booking", "bkg_" + number)
        .ip("203.0.113." + user % 250)
        .requestId(Long.toHexString(random.nextLong()))
        .detail("nights", random.nextInt(1, 15))
        .detail("room", "R" + random.nextInt(500));
  }

  /** Logs them a thousand at a time. */
  static void fill(AuditLogger audit, int count) {
    IntStream.range(0, count / 1000)
        .parallel()
        .forEach(
            batch ->
                audit.logAll(
                    IntStream.range(0, 1000)
                        .mapToObj(i -> number(audit, batch * 1000 + i).build())
                        .toList()));
  }
}
