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
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Adds records to a history. Serves one thread, once. */
final class HistoryBuilder {
  private final History start;
  private final long ledgerSize;
  private final Set<Long> skipped;
  private final Set<Long> unreadable = new HashSet<>();
  private final List<String> signingKeys;
  private final Erasures newErasures = new Erasures(new HashMap<>(), new HashMap<>());
  private final List<Positions.Range> own = new ArrayList<>();
  private final List<Positions.Range> newlyPurged = new ArrayList<>();
  private final Set<String> newPolicies = new HashSet<>();
  private final Set<UUID> newDamagedRows = new HashSet<>();
  private @Nullable Map<String, History.Held> changedHolds;
  private Positions purged;
  private PurgedReceipts receipts;
  private Recovery recovery;
  private long size;
  private byte[] hash;

  HistoryBuilder(History start, long ledgerSize, Set<Long> skipped) {
    this.start = start;
    this.ledgerSize = ledgerSize;
    this.skipped = skipped;
    this.signingKeys = new ArrayList<>(start.signingKeys());
    this.purged = start.purged();
    this.receipts = start.purges().receipts();
    this.recovery = start.recovery();
    this.size = start.size();
    this.hash = start.hash();
  }

  void add(HistoryRow row) {
    size = row.number();
    if (!skipped.contains(size)) {
      hash = Sha256.of(hash, Merkle.leafHash(Leaves.of(row)));
      try {
        own.add(range(row.position(), row.position()));
        apply(EntryJson.parse(row.json()), row.position());
      } catch (RuntimeException e) {
        // It was altered, which the hash gives away, or a later version wrote it.
        unreadable.add(size);
      }
    }
  }

  Set<Long> unreadable() {
    return unreadable;
  }

  History result() {
    return new History(
        size,
        hash,
        changedHolds == null ? start.holds() : Collections.unmodifiableMap(changedHolds),
        new Purges(
            purged.with(newlyPurged),
            receipts,
            Damage.union(start.purges().policies(), newPolicies),
            Damage.union(start.purges().damagedRows(), newDamagedRows)),
        start.own().with(own),
        start.erasures().plus(newErasures),
        List.copyOf(signingKeys),
        recovery,
        start.understood() && unreadable.isEmpty());
  }

  private void apply(AuditEntry record, long position) {
    RecordDetails details = new RecordDetails(record.details());
    String tenant = Objects.requireNonNullElse(record.tenant(), "");
    switch (record.action()) {
      case HistoryEvent.PURGE -> purge(details);
      case HistoryEvent.HOLD ->
          holds()
              .put(
                  details.text("name"),
                  new History.Held(
                      details.text("name"),
                      record.occurredAt(),
                      ConditionJson.read(details.value("filter"))));
      case HistoryEvent.RELEASE -> holds().remove(details.text("name"));
      case HistoryEvent.FORGET ->
          erase(new KeyOwner(tenant, requireNonNull(record.subject())), details, true);
      case HistoryEvent.FORGET_LATE ->
          erase(
              new KeyOwner(tenant, Objects.requireNonNullElse(record.subject(), "")),
              details,
              false);
      case HistoryEvent.TENANT_DELETION -> erase(Erasures.everyoneIn(tenant), details, true);
      case HistoryEvent.SIGNING -> signWith(details.text("verifierKey"));
      case HistoryEvent.ACKNOWLEDGEMENT -> recover(details);
      case HistoryEvent.RESTART -> {
        recover(details);
        recovery = recovery.restarted(position, record.occurredAt());
      }
      case HistoryEvent.RESTART_END -> recovery = recovery.finished();
      case HistoryEvent.ADOPTION,
          HistoryEvent.REWRAP,
          HistoryEvent.RESEALING,
          HistoryEvent.IMPORT_START,
          HistoryEvent.IMPORT -> {}
      default -> unreadable.add(size);
    }
  }

  private Map<String, History.Held> holds() {
    if (changedHolds == null) {
      changedHolds = new LinkedHashMap<>(start.holds());
    }
    return changedHolds;
  }

  private void purge(RecordDetails details) {
    newlyPurged.addAll(ranges((List<?>) details.value("positions")));
    if (newlyPurged.size() > 10_000) {
      purged = purged.with(newlyPurged);
      newlyPurged.clear();
    }
    details.optionalText("policyId").ifPresent(newPolicies::add);
    newDamagedRows.addAll(details.ids("damagedRows"));
    if (details.has("receiptsWrittenBy")) {
      receipts =
          receipts.plus(
              new PurgedReceipts(
                  Instant.parse(details.text("receiptsWrittenBy")),
                  Instant.parse(details.text("latestEntry")),
                  details.ids("laterReceipts")));
    }
    if (details.has("asOf") && !recovery.purgePausedUntil().equals(Instant.EPOCH)) {
      // Only an operator purges during a pause, and so says that the holds are in order.
      recovery = recovery.pausedUntil(Instant.EPOCH);
    }
  }

  private void erase(KeyOwner owner, RecordDetails details, boolean earlierKeysToo) {
    details.ids("keys").forEach(id -> newErasures.destroyedKeys().put(id, owner));
    if (earlierKeysToo) {
      newErasures.forgotten().put(owner, size);
    }
  }

  private void signWith(String verifierKey) {
    if (signingKeys.isEmpty()) {
      // Until now SQL was enough to write a record, so none can excuse a log from a kept
      // checkpoint.
      recovery = recovery.abandoningNoCheckpoint();
    }
    if (signingKeys.isEmpty() || !signingKeys.get(signingKeys.size() - 1).equals(verifierKey)) {
      signingKeys.add(verifierKey);
    }
  }

  private void recover(RecordDetails details) {
    details.optionalText("verifierKey").ifPresent(this::signWith);
    Damage damage =
        new Damage(
            Positions.NONE.with(ranges(details.list("missing"))),
            details.texts("marks"),
            details.ids("entries"),
            details.ids("keys"),
            details.texts("checkpoints"));
    recovery =
        new Recovery(
            recovery.damage().plus(damage),
            recovery.abandonedBelow(),
            details.has("lostRecords") ? details.numbers("lostRecords") : recovery.lostRecords(),
            recovery.restart(),
            details
                .optionalText("purgePausedUntil")
                .map(Instant::parse)
                .orElse(recovery.purgePausedUntil()));
  }

  private List<Positions.Range> ranges(List<?> pairs) {
    List<Positions.Range> ranges = new ArrayList<>(pairs.size());
    for (Object pair : pairs) {
      List<?> ends = (List<?>) pair;
      ranges.add(range(((Number) ends.get(0)).longValue(), ((Number) ends.get(1)).longValue()));
    }
    return ranges;
  }

  // A forged range must not be able to fill the heap before the hash is compared.
  private Positions.Range range(long first, long last) {
    Require.that(
        0 <= first && first <= last && last < ledgerSize, "A range lies outside the ledger.");
    return new Positions.Range(first, last);
  }
}
