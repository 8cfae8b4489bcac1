package dev.auditlog.benchmarks;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.retention.Retention;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A log that has lived for some months of simulated time. Each month brings tenants with rules of
 * their own, holds and erasures, at the rate that gives 2,000, 1,000 and 3,000 in five years.
 */
final class AgedLog {
  static final int FIVE_YEARS = 60;

  /** It has the same rule and the same traffic at every age. */
  static final String STEADY_TENANT = "steady";

  private static final List<Period> AMOUNTS =
      List.of(
          Period.ofDays(30),
          Period.ofDays(180),
          Period.ofYears(1),
          Period.ofYears(2),
          Period.ofYears(7));
  private static final int BATCHES_A_MONTH = 10;
  private static final int ENTRIES_A_BATCH = 100;

  private final Site site;
  private final String prefix;
  private final SigningKey key = SigningKey.generate("example.com/audit");
  private final MasterKey master = MasterKey.of("m1", new byte[32]);
  private final Random random = new Random(14);
  private final SteppedClock clock = new SteppedClock();
  private Retention retention =
      Retention.keep(Period.ofDays(90))
          .forModule("DEBUG", Duration.ofHours(1))
          .forTenant(STEADY_TENANT, Period.ofDays(20));
  private int tenants;

  private static final class SteppedClock extends Clock {
    volatile Instant now = Instant.EPOCH;

    @Override
    public Instant instant() {
      return now;
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return Clock.fixed(now, zone);
    }
  }

  /** Its time ends well before today, since the background purges by the database's clock too. */
  AgedLog(Site site, String prefix, int months) throws SQLException {
    this.site = site;
    this.prefix = prefix;
    clock.now = Instant.now().minus(Duration.ofDays(30L * months + 200));
    for (int month = 1; month <= months; month++) {
      live(month);
    }
    // By the database's clock, all those deploys were just now.
    site.execute("DELETE FROM " + prefix + "state WHERE name LIKE 'retention%'");
    site.settle(prefix);
  }

  AuditLogger open() {
    return AuditLogger.builder(JdbcAuditStore.builder(site.pool).tablePrefix(prefix).build())
        .clock(clock)
        .sealEvery(Duration.ofHours(1))
        .writeTimeout(Duration.ofMinutes(1))
        .retention(retention)
        .signWith(key)
        .encrypt(master, EncryptedField.IP)
        .build();
  }

  /** Logs entries of tenants in turn, over the given time, and seals them. */
  void pass(AuditLogger audit, Duration time, int entries) {
    List<AuditEntry> batch = new ArrayList<>();
    for (int i = 0; i < entries; i++) {
      clock.now = clock.now.plus(time.dividedBy(entries));
      batch.add(
          audit
              .event("booking.updated")
              .tenant(i % 5 == 0 ? STEADY_TENANT : "org_" + random.nextInt(tenants))
              .actor("usr_" + random.nextInt(2))
              .module(i % 10 == 1 ? "DEBUG" : null)
              .ip("203.0.113.7")
              .detail("n", i)
              .build());
    }
    audit.logAll(batch);
    audit.ledger().seal();
  }

  private void live(int month) {
    for (; tenants < 2000 * month / FIVE_YEARS; tenants++) {
      retention = retention.forTenant("org_" + tenants, AMOUNTS.get(tenants % AMOUNTS.size()));
    }
    try (AuditLogger audit = open()) {
      for (int batch = 0; batch < BATCHES_A_MONTH; batch++) {
        pass(audit, Duration.ofDays(30).dividedBy(BATCHES_A_MONTH), ENTRIES_A_BATCH);
        audit.admin().purge();
      }
      for (int i = 3000 * (month - 1) / FIVE_YEARS; i < 3000 * month / FIVE_YEARS; i++) {
        String tenant = "org_" + random.nextInt(tenants);
        audit.event("account.closed").tenant(tenant).actor("left_" + i).ip("203.0.113.7").log();
        audit.admin().forget(tenant, "left_" + i);
      }
      for (int i = 1000 * (month - 1) / FIVE_YEARS; i < 1000 * month / FIVE_YEARS; i++) {
        audit
            .admin()
            .placeHold(
                "case " + i,
                i % 2 == 0
                    ? audit.query().tenant("org_" + random.nextInt(tenants)).actor("usr_0")
                    : audit.query().actor("suspect_" + i));
      }
    }
  }
}
