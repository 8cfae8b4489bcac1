package dev.auditlog.ledger.internal.recovery;

import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.HistoryEvent;
import dev.auditlog.ledger.internal.sealing.MaintenanceContext;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.ledger.internal.signing.Signer;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Guards what a hold kept, when its record may have been lost. */
final class LostHolds {
  /** The time that someone has to place lost holds again, before the background purges. */
  private static final Duration PAUSE = Duration.ofDays(1);

  private LostHolds() {}

  /** The act, with a pause of the background purge on every node. */
  static HistoryEvent waitedFor(
      HistoryEvent act,
      Set<Long> lostRecords,
      @Nullable Signer signer,
      MaintenanceContext context) {
    return act.afterLoss(
        lostRecords, signer == null ? null : signer.verifier(), context.sharedNow().plus(PAUSE));
  }

  /** Places the holds that this process remembers, and the history no longer has. */
  static void placeAgain(Sealer sealer, History remembered) {
    for (History.Held hold : remembered.holds().values()) {
      sealer.perform(
          history -> {
            History.Held same = history.holds().get(hold.name());
            // The name may be back in force with a filter that it had earlier.
            String name =
                same == null
                    ? hold.name()
                    : "again: " + hold.name().substring(0, Math.min(hold.name().length(), 190));
            return (same != null && same.filter().equals(hold.filter()))
                    || history.holds().containsKey(name)
                ? Optional.empty()
                : Optional.of(new Sealer.Operation(HistoryEvent.hold(name, hold.filter())));
          });
    }
  }
}
