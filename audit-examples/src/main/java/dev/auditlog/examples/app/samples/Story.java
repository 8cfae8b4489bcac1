package dev.auditlog.examples.app.samples;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.write.EntryBuilder;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/** Collects made-up entries over the past weeks. The dice are seeded. */
final class Story {
  private static final List<String> BROWSERS =
      List.of(
          "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Version/18.4 Safari/605.1.15",
          "Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0",
          "Mozilla/5.0 (Linux; Android 15) AppleWebKit/537.36 Chrome/138.0.0.0 Mobile Safari/537.36");

  private final AuditLogger logger;
  private final Random dice = new Random(7);
  private final Instant now = Instant.now();
  private final List<AuditEntry> entries = new ArrayList<>();

  Story(AuditLogger logger) {
    this.logger = logger;
  }

  /** Times in the working hours of the last days, oldest first, with fewer at weekends. */
  List<Instant> moments(int days, int perDay) {
    List<Instant> moments = new ArrayList<>();
    for (int ago = days - 1; ago >= 0; ago--) {
      LocalDate day = LocalDate.ofInstant(now, ZoneOffset.UTC).minusDays(ago);
      boolean weekend =
          day.getDayOfWeek() == DayOfWeek.SATURDAY || day.getDayOfWeek() == DayOfWeek.SUNDAY;
      int count = between(perDay * 2 / 3, perDay * 4 / 3) / (weekend ? 2 : 1);
      for (int i = 0; i < count; i++) {
        moments.add(
            day.atTime(6, 0).toInstant(ZoneOffset.UTC).plusMillis(dice.nextInt(14 * 3_600_000)));
      }
    }
    // So that the current day, and the current month, are never empty.
    moments.add(now.minusSeconds(1));
    return moments.stream().filter(now::isAfter).sorted().toList();
  }

  Instant hoursAgo(int hours) {
    return now.minusSeconds(hours * 3600L + between(0, 1800));
  }

  /** Begins an entry that came with a person's request. */
  EntryBuilder by(Cast person, String action, Instant time) {
    return bySystem(action, time)
        .actor(person.id, person.fullName)
        .ip(person.ip)
        .userAgent(BROWSERS.get(Math.floorMod(person.id.hashCode(), BROWSERS.size())))
        .requestId("req_" + HexFormat.of().toHexDigits(dice.nextInt()));
  }

  EntryBuilder bySystem(String action, Instant time) {
    return logger.event(action).at(time);
  }

  void add(EntryBuilder entry) {
    entries.add(entry.build());
  }

  /** Oldest first, so that positions in the ledger rise with time. */
  List<AuditEntry> entries() {
    return entries.stream().sorted(Comparator.comparing(AuditEntry::occurredAt)).toList();
  }

  /** Earlier choices are likelier. */
  @SafeVarargs
  final <T> T pick(T... choices) {
    return choices[(int) (Math.pow(dice.nextDouble(), 1.5) * choices.length)];
  }

  int between(int least, int most) {
    return least + dice.nextInt(most - least + 1);
  }

  boolean oneIn(int times) {
    return dice.nextInt(times) == 0;
  }
}
