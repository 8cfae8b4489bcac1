package dev.auditlog.it.transfer;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.write.EntryBuilder;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded entries whose text is all that files are bad at. */
final class AwkwardEntries {
  private static final List<String> PIECES =
      List.of(
          "=1+1",
          "+",
          "-",
          "@",
          "'",
          "'=",
          "\"",
          "\"\"",
          ",",
          ";",
          "|",
          "\t",
          "\r",
          "\n",
          "\r\n",
          " ",
          "\u00A0",
          "\uFEFF",
          "\u2028",
          "＝",
          "\\",
          "\0",
          "\uD800",
          "😀",
          "é",
          "e\u0301",
          "予約",
          "NULL",
          "null",
          "{",
          "[1]",
          "{}",
          "007",
          "a",
          "1.2.3.4",
          "::1",
          "password");

  private final Random random;

  AwkwardEntries(long seed) {
    this.random = new Random(seed);
  }

  void logInto(AuditLogger audit, int count) {
    audit.logAll(Stream.generate(() -> next(audit)).limit(count).toList());
  }

  private AuditEntry next(AuditLogger audit) {
    EntryBuilder entry =
        audit
            .event(text() + "x")
            .at(Instant.EPOCH.plus(random.nextLong(1_800_000_000_000_000L), ChronoUnit.MICROS))
            .outcome(Outcome.values()[random.nextInt(3)]);
    List<UnaryOperator<EntryBuilder>> fields =
        List.of(
            e -> e.tenant(text().replaceAll("[\\x00\\uD800]", "") + "t"),
            e -> e.actor(text(), text()),
            e -> e.resource(text() + "r", random.nextBoolean() ? null : text(), text()),
            e -> e.module(text()).subject(text()),
            e -> e.ip(text()).requestId(text()).credential(text()),
            e -> e.userAgent(text().repeat(random.nextInt(8) == 0 ? 1001 : 1)),
            e ->
                e.detailsJson(
                    List.of("-1.50", "1E+400", "[]", "{}", "\"{}\"", "\"\"", "true", "{\"a\":null}")
                        .get(random.nextInt(8))),
            e -> e.detail(text(), List.of(text(), new BigDecimal("1.10"))),
            e -> e.changes(Map.of(text(), text()), Map.of(text(), text())));
    for (UnaryOperator<EntryBuilder> field : fields) {
      entry = random.nextBoolean() ? field.apply(entry) : entry;
    }
    return entry.build();
  }

  private String text() {
    return random
        .ints(1 + random.nextInt(4), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }
}
