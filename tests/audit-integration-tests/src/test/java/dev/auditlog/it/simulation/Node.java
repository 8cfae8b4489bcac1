package dev.auditlog.it.simulation;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.it.WatchedStore;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.spi.AuditStore;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import javax.sql.DataSource;

/** One server of the simulation. Its background work runs only when the simulation says. */
final class Node {
  static final MasterKey MASTER = MasterKey.of("m1", new byte[32]);
  static final SigningKey OLD_KEY = SigningKey.generate("example.com/audit");
  static final SigningKey NEW_KEY = SigningKey.generate("example.com/audit");

  final int number;

  /** The erasures that it was cut off from, and so applies to what it logs meanwhile. */
  final List<Predicate<AuditEntry>> unheard = new ArrayList<>();

  volatile boolean cutOff;
  Settings settings;
  AuditLogger audit;

  private final Path journal;

  Node(int number, Path directory) {
    this.number = number;
    this.journal = directory.resolve("node" + number);
  }

  void start(DataSource pool, Clock trueClock, Model model, AtomicReference<Checkpoint> vault) {
    cutOff = false;
    AuditStore store =
        WatchedStore.of(
            JdbcAuditStore.of(pool),
            () -> Optional.of(trueClock.instant()),
            call -> {
              boolean onItsTimer =
                  Thread.currentThread().getName().matches("audit-(maintenance|settings)");
              if ((cutOff || onItsTimer)
                  && call.matches("read|query|transaction|tryAppend|now|maintain")) {
                throw new StoreUnavailableException("Cut off.");
              }
            });
    AuditLogger.Builder builder =
        AuditLogger.builder(store)
            .clock(Clock.offset(trueClock, settings.skew()))
            .sealEvery(Duration.ofHours(1))
            .writeTimeout(Duration.ofMinutes(1))
            .journal(journal)
            .retention(settings.retention())
            .onCheckpoint(vault::set)
            .signWith(
                settings.prefersNewKey() ? NEW_KEY : OLD_KEY,
                settings.prefersNewKey() ? OLD_KEY : NEW_KEY);
    if (settings.encrypts()) {
      builder.encrypt(MASTER, EncryptedField.ACTOR_NAME, EncryptedField.DETAILS);
    } else {
      builder.decryptWith(MASTER);
    }
    if (settings.archives()) {
      builder.archive(batch -> batch.forEach(entry -> model.archived.add(entry.id())));
    }
    Optional.ofNullable(vault.get()).ifPresent(builder::continueFrom);
    audit = builder.build();
  }

  /**
   * A node that has not noticed its outage would take seconds to close, and has nothing to lose.
   */
  void stop() {
    if (audit != null) {
      cutOff &= audit.health().journalBacklog() > 0;
      audit.close();
      audit = null;
    }
  }

  boolean isUp() {
    return audit != null && !cutOff;
  }
}
