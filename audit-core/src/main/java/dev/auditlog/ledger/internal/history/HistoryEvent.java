package dev.auditlog.ledger.internal.history;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.entry.internal.EntryJson;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.scan.TimeRanges;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.signing.Verifier;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.KeyOwner;
import java.time.Instant;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Something that the library does and records: the action and details of its history record. The
 * factories here are the only writers of those, and {@link HistoryBuilder} the only reader.
 */
public record HistoryEvent(
    String action, @Nullable String tenant, @Nullable String subject, Map<String, Object> details) {
  static final String PURGE = "audit.purge";
  static final String HOLD = "audit.hold.place";
  static final String RELEASE = "audit.hold.release";
  static final String FORGET = "audit.forget";
  static final String FORGET_LATE = "audit.forget.late";
  static final String TENANT_DELETION = "audit.tenant.delete";
  static final String ACKNOWLEDGEMENT = "audit.damage.acknowledge";
  static final String RESTART = "audit.ledger.restart";
  static final String RESEALING = "audit.ledger.reseal";
  static final String RESTART_END = "audit.ledger.restart.end";
  static final String SIGNING = "audit.signing.key";
  static final String ADOPTION = "audit.signing.adopt";
  static final String REWRAP = "audit.keys.rewrap";
  static final String IMPORT_START = "audit.import.start";
  static final String IMPORT = "audit.import";

  /**
   * Removes entries.
   *
   * @param grounds why they go: a policy and a time, or a tenant
   * @param damagedRows the rows with acknowledged damage that have no position
   * @param times when the entries occurred
   */
  public static HistoryEvent purge(
      Map<String, Object> grounds,
      List<Positions.Range> ranges,
      Collection<EntryKey> damagedRows,
      PurgedReceipts receipts,
      TimeRanges times) {
    HistoryEvent act =
        of(PURGE, grounds)
            .with(
                "count",
                damagedRows.size()
                    + ranges.stream().mapToLong(range -> range.last() - range.first() + 1).sum())
            .with("positions", pairs(ranges))
            .with("times", TouchedTimes.describe(times))
            // A row with another time than its id's is not the entry that was sealed with that id.
            .withList(
                "damagedRows",
                texts(
                    damagedRows.stream()
                        .filter(key -> EntryKey.of(key.id()).equals(Optional.of(key)))
                        .map(EntryKey::id)
                        .toList()));
    return receipts.equals(PurgedReceipts.NONE)
        ? act
        : act.with("receiptsWrittenBy", receipts.writtenBy().toString())
            .with("latestEntry", receipts.entriesBy().toString())
            .withList("laterReceipts", texts(receipts.later()));
  }

  /** The records before a restart: those that were lost, and the chain over the others. */
  public record Earlier(Set<Long> lost, byte[] hash) {}

  public static HistoryEvent hold(String name, Condition filter) {
    return of(HOLD, Map.of("name", name, "filter", ConditionJson.write(filter)));
  }

  public static HistoryEvent release(String name) {
    return of(RELEASE, Map.of("name", name));
  }

  public static HistoryEvent forget(KeyOwner owner, Collection<UUID> keys) {
    return erasure(FORGET, owner, keys);
  }

  /** Destroys keys that were made before a person was forgotten, but reached the store after. */
  public static HistoryEvent forgetLate(KeyOwner owner, Collection<UUID> keys) {
    return erasure(FORGET_LATE, owner, keys);
  }

  /** Destroys some keys of a tenant whose entries are gone, and all of its keys that come late. */
  public static HistoryEvent tenantDeletion(String tenant, long entries, Collection<UUID> keys) {
    return new HistoryEvent(
        TENANT_DELETION, tenant, null, Map.of("count", entries, "keys", texts(keys)));
  }

  public static HistoryEvent acknowledgement(String reason, long problems, Damage damage) {
    return of(ACKNOWLEDGEMENT, Map.of("reason", reason, "problems", problems))
        .withList("missing", pairs(damage.missing().ranges()))
        .withList("marks", texts(damage.marks()))
        .withList("entries", texts(damage.entries()))
        .withList("keys", texts(damage.keys()))
        .withList("checkpoints", texts(damage.checkpoints()));
  }

  /**
   * Starts the ledger anew. The new tree has no leaves for the earlier records, so it takes their
   * hash.
   */
  public static HistoryEvent restart(String reason, History earlier) {
    return of(RESTART, Map.of("reason", reason, "earlierRecords", Bytes.toBase64(earlier.hash())));
  }

  /** Seals rows from before a restart again. */
  public static HistoryEvent resealing(long entries) {
    return of(RESEALING, Map.of("count", entries));
  }

  public static HistoryEvent restartEnd() {
    return of(RESTART_END, Map.of());
  }

  public static HistoryEvent signing(Verifier key) {
    return of(SIGNING, Map.of("verifierKey", key.toString()));
  }

  public static HistoryEvent adoption(long entries) {
    return of(ADOPTION, Map.of("count", entries));
  }

  public static HistoryEvent rewrap(String masterKeyId, long keys) {
    return of(REWRAP, Map.of("masterKey", masterKeyId, "count", keys));
  }

  public static HistoryEvent importStart(Map<String, Object> details) {
    return of(IMPORT_START, details);
  }

  public static HistoryEvent importing(Map<String, Object> details) {
    return of(IMPORT, details);
  }

  private static HistoryEvent of(String action, Map<String, Object> details) {
    return new HistoryEvent(action, null, null, details);
  }

  /**
   * This acknowledgement or restart, for a history that has lost records, and perhaps holds or its
   * key.
   */
  public HistoryEvent afterLoss(
      Set<Long> lostRecords, @Nullable Verifier key, Instant purgePausedUntil) {
    HistoryEvent act =
        withList("lostRecords", lostRecords.stream().sorted().toList())
            .with("purgePausedUntil", purgePausedUntil.toString());
    return key == null ? act : act.with("verifierKey", key.toString());
  }

  /** If the record is of a restart, what it says of the records before it. */
  public static Optional<Earlier> earlierThanRestart(HistoryRow row) {
    try {
      return Optional.of(row.json())
          .filter(json -> json.contains(RESTART))
          .map(EntryJson::parse)
          .filter(record -> record.action().equals(RESTART))
          .map(record -> new RecordDetails(record.details()))
          .map(
              details ->
                  new Earlier(
                      details.numbers("lostRecords"),
                      Base64.getDecoder().decode(details.text("earlierRecords"))));
    } catch (RuntimeException damaged) {
      return Optional.empty();
    }
  }

  /** The record of this act, by whoever the current context names. */
  public AuditEntry toEntry(Instant at) {
    AuditContext context = AuditContext.current();
    String actor = context.actorId();
    String request = context.requestId();
    return Entry.builder(EntryIds.next(at), at, action)
        .tenant(tenant)
        .subject(subject)
        .actorId(
            actor == null || actor.isEmpty() ? null : Limits.identifier(Column.ACTOR_ID, actor))
        .requestId(
            request == null || request.isEmpty()
                ? null
                : Limits.identifier(Column.REQUEST_ID, request))
        .detailsJson(JsonTree.write(new TreeMap<>(details)))
        .build();
  }

  private static HistoryEvent erasure(String action, KeyOwner owner, Collection<UUID> keys) {
    String tenant = owner.tenant().isEmpty() ? null : owner.tenant();
    return new HistoryEvent(
        action,
        tenant,
        owner.person().isEmpty() ? null : owner.person(),
        Map.of("keys", texts(keys)));
  }

  private HistoryEvent with(String name, Object value) {
    Map<String, Object> more = new HashMap<>(details);
    more.put(name, value);
    return new HistoryEvent(action, tenant, subject, more);
  }

  private HistoryEvent withList(String name, List<?> values) {
    return values.isEmpty() ? this : with(name, values);
  }

  private static List<List<Long>> pairs(List<Positions.Range> ranges) {
    return ranges.stream().map(range -> List.of(range.first(), range.last())).toList();
  }

  private static List<String> texts(Collection<?> values) {
    return values.stream().map(Object::toString).sorted().toList();
  }
}
