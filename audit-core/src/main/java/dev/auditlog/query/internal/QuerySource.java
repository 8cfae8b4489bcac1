package dev.auditlog.query.internal;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.internal.totals.Totals;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.EntryTable;
import dev.auditlog.spi.Row;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * What a query reads from. Neither {@code visible} nor {@code decoder} is called while the query
 * holds a connection, since both may need one and the pool may have no other.
 *
 * @param store the rows
 * @param totals the cached counts of those
 * @param clock which partition is the current one
 * @param visible what retention and holds let a reader see now
 * @param decoder turns rows into entries, in the same order
 * @param encrypted the fields that cannot be searched
 * @param maxPageSize the most entries that a page may ask for
 * @param flush waits for queued writes. Queries never call it; assertions about them do.
 */
public record QuerySource(
    AuditStore store,
    Totals totals,
    Clock clock,
    Visibility visible,
    Function<List<Row>, List<AuditEntry>> decoder,
    Set<EncryptedField> encrypted,
    int maxPageSize,
    Runnable flush,
    TestHook testHook) {
  /** Reads the rows that queries see. */
  <T> T query(Function<EntryTable, T> work) {
    return store.query(testHook.lens().<Function<EntryTable, T>>map(work::compose).orElse(work));
  }
}
