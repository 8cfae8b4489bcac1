package dev.auditlog.ledger.internal.history;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.EntryJson;
import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.error.internal.Require;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.ledger.internal.tree.Merkle;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.KeyOwner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;

/** Adds records to a history. Serves one thread, once. */
final class HistoryBuilder {
  private final History start;
  private final long ledgerSize;
  private final Map<String, History.Held> holds;
  private final List<String> signingKeys;
  private final Map<UUID, KeyOwner> destroyedKeys = new HashMap<>();
  private final Map<KeyOwner, Long> forgotten = new HashMap<>();
  private final List<Positions.Range> own = new ArrayList<>();
  private final List<Positions.Range> newlyPurged = new ArrayList<>();
  private Positions purged;
  private boolean understood;
  private long size;
  private byte[] hash;

  HistoryBuilder(History start, long ledgerSize) {
    this.start = start;
    this.ledgerSize = ledgerSize;
    this.holds = new LinkedHashMap<>(start.holds());
    this.signingKeys = new ArrayList<>(start.signingKeys());
    this.purged = start.purged();
    this.understood = start.understood();
    this.size = start.size();
    this.hash = start.hash();
  }

  void add(HistoryRow row) {
    size = row.number();
    hash = Sha256.of(hash, Merkle.leafHash(Leaves.of(row)));
    try {
      own.add(range(row.position(), row.position()));
      apply(EntryJson.parse(row.json()));
    } catch (RuntimeException e) {
      // It was altered, which the hash gives away, or a later version wrote it.
      understood = false;
    }
  }

  History result() {
    return new History(
        size,
        hash,
        Collections.unmodifiableMap(holds),
        purged.with(newlyPurged),
        start.own().with(own),
        merge(start.destroyedKeys(), destroyedKeys),
        merge(start.forgotten(), forgotten),
        List.copyOf(signingKeys),
        understood);
  }

  private void apply(AuditEntry record) {
    Map<String, Object> details = record.details();
    Function<String, Object> detail = name -> requireNonNull(details.get(name));
    switch (record.action()) {
      case HistoryEvent.PURGE -> purge((List<?>) detail.apply("positions"));
      case HistoryEvent.HOLD -> {
        String name = (String) detail.apply("name");
        holds.put(
            name,
            new History.Held(
                name, record.occurredAt(), ConditionJson.read(detail.apply("filter"))));
      }
      case HistoryEvent.RELEASE -> holds.remove((String) detail.apply("name"));
      case HistoryEvent.FORGET, HistoryEvent.FORGET_LATE -> {
        KeyOwner owner =
            new KeyOwner(
                Objects.requireNonNullElse(record.tenant(), ""), requireNonNull(record.subject()));
        ((List<?>) detail.apply("keys"))
            .forEach(id -> destroyedKeys.put(UUID.fromString((String) id), owner));
        if (record.action().equals(HistoryEvent.FORGET)) {
          forgotten.put(owner, size);
        }
      }
      case HistoryEvent.SIGNING -> signingKeys.add((String) detail.apply("verifierKey"));
      case HistoryEvent.ADOPTION,
          HistoryEvent.REWRAP,
          HistoryEvent.IMPORT_START,
          HistoryEvent.IMPORT -> {}
      default -> understood = false;
    }
  }

  private void purge(List<?> ranges) {
    for (Object each : ranges) {
      List<?> ends = (List<?>) each;
      newlyPurged.add(
          range(((Number) ends.get(0)).longValue(), ((Number) ends.get(1)).longValue()));
    }
    if (newlyPurged.size() > 10_000) {
      purged = purged.with(newlyPurged);
      newlyPurged.clear();
    }
  }

  // A forged range must not be able to fill the heap before the hash is compared.
  private Positions.Range range(long first, long last) {
    Require.that(
        0 <= first && first <= last && last < ledgerSize, "A range lies outside the ledger.");
    return new Positions.Range(first, last);
  }

  private static <K, V> Map<K, V> merge(Map<K, V> known, Map<K, V> added) {
    if (added.isEmpty()) {
      return known;
    }
    Map<K, V> all = new HashMap<>(known);
    all.putAll(added);
    return Collections.unmodifiableMap(all);
  }
}
