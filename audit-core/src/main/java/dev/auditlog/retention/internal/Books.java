package dev.auditlog.retention.internal;

import dev.auditlog.internal.history.LedgerWatch;
import dev.auditlog.internal.note.Trust;
import dev.auditlog.internal.support.Status;
import dev.auditlog.ledger.internal.Sealer;
import dev.auditlog.spi.AuditStore;
import java.time.Clock;

/** What every act of administration works with. */
public record Books(
    AuditStore store, Trust trust, LedgerWatch watch, Sealer sealer, Clock clock, Status status) {}
