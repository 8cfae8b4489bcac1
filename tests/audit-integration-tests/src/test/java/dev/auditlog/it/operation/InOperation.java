package dev.auditlog.it.operation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.it.WatchedStore;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.ledger.Verification;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.retention.Retention;
import dev.auditlog.write.EntryBuilder;
import java.time.Period;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** What the tests of deploys, restores and damage share. */
abstract class InOperation extends OnEachDatabase {
  static final MasterKey MASTER = MasterKey.of("m1", new byte[32]);
  static final Retention WEEK = Retention.keep(Period.ofDays(7));

  final SigningKey key = SigningKey.generate("example.com/audit");

  /** Signs, encrypts names, and keeps entries for a week. */
  AuditLogger.Builder usual(AuditLogger.Builder builder) {
    return builder.signWith(key).encrypt(MASTER, EncryptedField.ACTOR_NAME).retention(WEEK);
  }

  /** A logger on a database whose clock is the test's. */
  AuditLogger openInTestTime(UnaryOperator<AuditLogger.Builder> settings) {
    return open(
        WatchedStore.of(
            JdbcAuditStore.connect(database.url()), () -> Optional.of(clock.instant()), call -> {}),
        settings);
  }

  static EntryBuilder visit(AuditLogger audit, String person) {
    return audit.event("visit").tenant("org_1").actor(person, "Name of " + person);
  }

  /** Makes the database fail every write while the work runs. */
  void duringAnOutage(Runnable work) {
    database.update("ALTER TABLE audit_receipt RENAME TO away");
    work.run();
    database.update("ALTER TABLE away RENAME TO audit_receipt");
  }

  static List<AuditEntry> feed(AuditLogger audit) {
    return audit.ledger().readAfter(-1, 1000).entries().stream().map(SealedEntry::entry).toList();
  }

  static List<String> acts(AuditLogger audit) {
    return audit.admin().history().stream().map(AuditEntry::action).toList();
  }

  static void acknowledgeAll(AuditLogger audit) {
    Verification damaged = audit.ledger().verify();
    assertThat(damaged.intact()).isFalse();
    audit.admin().acknowledge(damaged, "Ticket 4711");
    Verification after = audit.ledger().verify();
    assertThat(after.problems()).isEmpty();
    assertThat(after.acknowledged()).isEqualTo(damaged.acknowledged() + damaged.problemCount());
  }
}
