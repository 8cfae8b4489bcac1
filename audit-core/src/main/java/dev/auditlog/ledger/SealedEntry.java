package dev.auditlog.ledger;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.ledger.internal.feed.Feed;
import java.time.Instant;

/** An entry with what the ledger knows of it. Immutable. */
public sealed interface SealedEntry permits Feed.Item {
  /** Its position. Positions rise, with gaps where the library has sealed a record of its own. */
  long position();

  /** The entry. */
  AuditEntry entry();

  /** When it was really written, whatever time the entry itself gives. */
  Instant recordedAt();

  /** Whether it came from a file. */
  boolean imported();
}
