package dev.auditlog.retention;

import dev.auditlog.retention.internal.Administration;
import java.time.Instant;

/** A legal hold in force. Immutable. */
public sealed interface Hold permits Administration.PlacedHold {
  /** The name that it was placed under. */
  String name();

  /** When it was placed. The history has its filter, and who placed it. */
  Instant placedAt();
}
