package dev.auditlog.ledger.internal.sealing;

import dev.auditlog.internal.support.HealthStatus;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.spi.AuditStore;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The collaborators that purging, holds and key administration all need. */
public record MaintenanceContext(
    AuditStore store,
    TrustedKeys trust,
    LedgerTracker tracker,
    Sealer sealer,
    Clock clock,
    HealthStatus status) {
  /** The time that nodes can agree on: the database's, if it has a clock. */
  public Instant sharedNow() {
    return store.now().orElseGet(clock::instant).truncatedTo(ChronoUnit.MICROS);
  }
}
