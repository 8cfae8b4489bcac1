package dev.auditlog.transfer.internal.importing;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.internal.row.RowEncoder;
import dev.auditlog.internal.scan.RowMatcher;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Row;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.internal.mapping.MappedEntry;
import dev.auditlog.transfer.internal.reading.FileError;
import dev.auditlog.transfer.internal.text.FieldText;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * The log that an import adds to.
 *
 * @param store its rows
 * @param intake its masking and limits
 * @param decoder turns its rows into entries
 * @param visible what its retention and holds keep now
 * @param writer stores entries as imported, all or none, and tells how many were new
 * @param sealer keeps its history
 */
public record ImportTarget(
    AuditStore store,
    EntryRules intake,
    RowDecoder decoder,
    Supplier<Condition> visible,
    ToIntFunction<List<Entry>> writer,
    Sealer sealer) {
  private static final RowEncoder PLAIN = new RowEncoder(Set.of());

  /** The candidates that retention or a hold would keep. */
  List<MappedEntry> unexpired(List<MappedEntry> candidates) {
    Condition kept = visible.get();
    if (kept.equals(Condition.all())) {
      return candidates;
    }
    return candidates.stream()
        .filter(
            each ->
                RowMatcher.holds(
                    kept, PLAIN.encode(each.entry(), Instant.EPOCH, true, Map.of()).row()))
        .toList();
  }

  /** The candidates whose ids the log lacks. Those that it has with other content are reported. */
  List<MappedEntry> missing(List<MappedEntry> candidates, Consumer<FileError> conflicts) {
    if (candidates.isEmpty()) {
      return candidates;
    }
    List<EntryKey> keys =
        candidates.stream()
            .map(each -> new EntryKey(each.entry().occurredAt(), each.entry().id()))
            .toList();
    Map<UUID, Row> stored = new HashMap<>();
    store.read(tables -> tables.entries().find(keys)).forEach(row -> stored.put(row.id(), row));
    // An id that was made from the content needs no comparing.
    List<MappedEntry> twins =
        candidates.stream()
            .filter(each -> each.identified() && stored.containsKey(each.entry().id()))
            .toList();
    List<AuditEntry> entries =
        decoder.decode(
            twins.stream().map(each -> requireNonNull(stored.get(each.entry().id()))).toList());
    for (int i = 0; i < twins.size(); i++) {
      List<String> fields = differences(twins.get(i).entry(), entries.get(i));
      if (!fields.isEmpty() && !isAsFirstReleaseStoredIt(twins.get(i), entries.get(i))) {
        conflicts.accept(
            FileError.inRecord(
                twins.get(i).place(),
                "The log has entry "
                    + entries.get(i).id()
                    + " with other content, in "
                    + String.join(", ", fields)
                    + ". An entry is never overwritten."));
      }
    }
    return candidates.stream().filter(each -> !stored.containsKey(each.entry().id())).toList();
  }

  /** 0.1.0 masked booleans too, and misread some files. */
  private boolean isAsFirstReleaseStoredIt(MappedEntry given, AuditEntry stored) {
    Entry former = intake.asInFirstRelease().admit(given.asFirstRead());
    return differences(intake.admit(former), stored).isEmpty();
  }

  private List<String> differences(Entry given, AuditEntry stored) {
    if (given.equals(stored)) {
      return List.of();
    }
    if (!Objects.equals(given.tenant(), stored.tenant())) {
      // Naming more would let one tenant's file test guesses about another's entry.
      return List.of(Field.TENANT.column());
    }
    // What was stored before a key came to be masked is the same entry still.
    AuditEntry masked = intake.admit(stored);
    return FieldText.FIELDS.stream()
        .filter(field -> field != Field.ERASED)
        .filter(
            field ->
                !stored.erased().contains(field.column())
                    && !given.erased().contains(field.column()))
        .filter(field -> !Objects.equals(FieldText.of(field, given), FieldText.of(field, masked)))
        .map(Field::column)
        .toList();
  }
}
