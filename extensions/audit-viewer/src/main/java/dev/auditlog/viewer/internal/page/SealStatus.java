package dev.auditlog.viewer.internal.page;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.Ledger;
import java.util.List;

/** What the ledger says of one entry, with no word of where it lies. */
public enum SealStatus {
  SEALED("sealed", "Sealed", "This entry is in the ledger, and is as it was logged."),
  WAITING("waiting", "Not sealed yet", "The ledger does not vouch for this entry so far."),
  DAMAGED(
      "damaged",
      "Does not agree with the ledger",
      "This entry or the ledger was changed or damaged. Do not rely on it.");

  final String style;
  final String heading;
  final String explanation;

  SealStatus(String style, String heading, String explanation) {
    this.style = style;
    this.heading = heading;
    this.explanation = explanation;
  }

  public static SealStatus of(AuditEntry entry, Ledger ledger) {
    try {
      if (ledger.positions(List.of(entry.id())).isEmpty()) {
        return WAITING;
      }
      // Having a position says nothing of the row as it is now.
      ledger.prove(entry.id());
      return SEALED;
    } catch (IntegrityException e) {
      return DAMAGED;
    }
  }
}
