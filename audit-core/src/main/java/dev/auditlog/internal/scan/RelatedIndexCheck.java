package dev.auditlog.internal.scan;

import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.EntryKey;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Compares the store's index of related resources with the rows, a stretch of time after another.
 */
public final class RelatedIndexCheck {
  private static final int WINDOW_ROWS = 10_000;

  private RelatedIndexCheck() {}

  /** The entries for which they disagree, in batches that are found as they are needed. */
  public static Stream<Set<EntryKey>> disagreeing(AuditStore store) {
    if (store.read(tables -> tables.related().isEmpty())) {
      return Stream.empty();
    }
    return TimeSpan.ALL
        .windows(store, WINDOW_ROWS)
        .map(
            window ->
                store.read(
                    tables ->
                        tables
                            .related()
                            .map(index -> index.disagreeing(window.from(), window.until()))
                            .orElse(Set.of())));
  }

  /** Makes the index agree with the rows. */
  public static void mend(AuditStore store) {
    disagreeing(store)
        .filter(keys -> !keys.isEmpty())
        .forEach(
            keys ->
                store.transaction(
                    tables -> {
                      tables.related().ifPresent(index -> index.rewrite(keys));
                      return true;
                    }));
  }
}
