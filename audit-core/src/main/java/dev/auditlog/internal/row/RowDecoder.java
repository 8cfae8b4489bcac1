package dev.auditlog.internal.row;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.RelatedResource;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryJson;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.entry.internal.Related;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.internal.keys.DataKey;
import dev.auditlog.internal.keys.Keyring;
import dev.auditlog.internal.keys.PersonalField;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Tables;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns rows back into entries, decrypting what is encrypted. Thread-safe. */
public final class RowDecoder {
  private final Keyring keyring;

  public RowDecoder(Keyring keyring) {
    this.keyring = keyring;
  }

  /** The entry without its encrypted fields, which needs no key. */
  public static AuditEntry withoutCiphertext(Row row) {
    Map<PersonalField, @Nullable String> hidden = new HashMap<>();
    PersonalField.encryptedIn(row).forEach(field -> hidden.put(field, null));
    return entry(row, hidden, names(row, Column.ERASED));
  }

  public List<AuditEntry> decode(List<Row> rows) {
    return decode(rows, null);
  }

  /** Looks keys up through the host's transaction, if there is one. */
  public List<AuditEntry> decode(List<Row> rows, @Nullable Tables host) {
    Set<UUID> damaged = keyring.knownDamage().entries();
    try {
      return decode(rows, host, damaged);
    } catch (IntegrityException | KeyMissingException e) {
      // Another node may just have acknowledged it.
      Set<UUID> now = keyring.history(host).damage().entries();
      if (now.size() == damaged.size()) {
        throw e;
      }
      return decode(rows, host, now);
    }
  }

  private List<AuditEntry> decode(List<Row> rows, @Nullable Tables host, Set<UUID> damaged) {
    Set<UUID> ids = new HashSet<>();
    for (Row row : rows) {
      PersonalField.encryptedIn(row).forEach(field -> field.keyIn(row).ifPresent(ids::add));
    }
    Keyring.Found found =
        ids.isEmpty() ? new Keyring.Found(Map.of(), History.EMPTY) : keyring.forReading(ids, host);
    return rows.stream()
        .map(row -> damaged.contains(row.id()) ? salvage(row, found) : decrypt(row, found))
        .toList();
  }

  /** A row whose damage has been acknowledged: as it is if it can be read, else what is left. */
  private static AuditEntry salvage(Row row, Keyring.Found found) {
    try {
      AuditEntry entry = decrypt(row, found);
      return EntryJson.parse(entry.toJson()).id().equals(row.id()) ? entry : bare(row);
    } catch (AuditException e) {
      return bare(row);
    }
  }

  private static AuditEntry bare(Row row) {
    Row.Builder left = Row.builder();
    Stream.of(Column.values()).forEach(column -> left.set(column, row.get(column)));
    try {
      related(row);
    } catch (IntegrityException e) {
      left.set(Column.RELATED, null);
    }
    List<PersonalField> lost =
        PersonalField.ALL.stream().filter(field -> row.get(field.column) != null).toList();
    lost.forEach(field -> left.set(field.column, null));
    if (Stream.of(Outcome.values())
        .noneMatch(outcome -> outcome.name().equals(row.text(Column.OUTCOME)))) {
      left.set(Column.OUTCOME, Outcome.ERROR.name());
    }
    return entry(left.build(), Map.of(), lost.stream().map(field -> field.jsonName).toList());
  }

  private static AuditEntry decrypt(Row row, Keyring.Found found) {
    if (PersonalField.encryptedIn(row).isEmpty()) {
      return entry(row, Map.of(), names(row, Column.ERASED));
    }
    Map<PersonalField, @Nullable String> plain = new HashMap<>();
    Set<String> erased = new HashSet<>(names(row, Column.ERASED));
    for (PersonalField field : PersonalField.encryptedIn(row)) {
      UUID keyId = field.keyIn(row).orElseThrow(() -> damaged(row, field));
      KeyOwner owner = field.ownerIn(row);
      DataKey key = found.keys().get(keyId);
      History history = found.history();
      if (history.erasures().destroyed(keyId, owner)
          || (key == null && history.damage().keys().contains(keyId))) {
        plain.put(field, null);
        erased.add(field.jsonName);
      } else if (key == null) {
        throw new KeyMissingException(
            "Data key "
                + keyId
                + ", for the "
                + field.jsonName
                + " of entry "
                + row.id()
                + ", is gone, and no erasure in the history names it. Restore its row in the key table from a backup, or verify and acknowledge the loss.");
      } else {
        plain.put(
            field,
            key.decrypt(
                    requireNonNull(row.text(field.column)), row.id(), owner.tenant(), field.column)
                .orElseThrow(() -> damaged(row, field)));
      }
    }
    return entry(
        row,
        plain,
        PersonalField.ALL.stream().map(field -> field.jsonName).filter(erased::contains).toList());
  }

  private static AuditEntry entry(
      Row row, Map<PersonalField, @Nullable String> replaced, List<String> erased) {
    Function<PersonalField, @Nullable String> personal =
        field -> replaced.containsKey(field) ? replaced.get(field) : row.text(field.column);
    String tenant = row.text(Column.TENANT);
    return Entry.builder(
            row.id(), row.occurredAt(), Objects.requireNonNullElse(row.text(Column.ACTION), ""))
        .tenant(tenant == null || tenant.isEmpty() ? null : tenant)
        .actorId(row.text(Column.ACTOR_ID))
        .actorName(personal.apply(PersonalField.ACTOR_NAME))
        .module(row.text(Column.MODULE))
        .resourceType(row.text(Column.RESOURCE_TYPE))
        .resourceId(row.text(Column.RESOURCE_ID))
        .resourceName(personal.apply(PersonalField.RESOURCE_NAME))
        .outcome(outcome(row))
        .detailsJson(personal.apply(PersonalField.DETAILS))
        .changesJson(personal.apply(PersonalField.CHANGES))
        .ip(personal.apply(PersonalField.IP))
        .userAgent(personal.apply(PersonalField.USER_AGENT))
        .requestId(row.text(Column.REQUEST_ID))
        .credential(row.text(Column.CREDENTIAL))
        .subject(row.text(Column.SUBJECT))
        .durationMicros((Long) row.get(Column.DURATION_MICROS))
        .truncated(names(row, Column.TRUNCATED))
        .erased(erased)
        .impersonator(row.text(Column.IMPERSONATOR))
        .related(related(row))
        .changeset(row.text(Column.CHANGESET))
        .build();
  }

  private static List<RelatedResource> related(Row row) {
    String json = row.text(Column.RELATED);
    try {
      return json == null ? List.of() : Related.listOf(JsonTree.parse(json));
    } catch (InvalidArgumentException e) {
      throw new IntegrityException(
          "Entry " + row.id() + " has damaged related resources. Run ledger().verify().");
    }
  }

  private static Outcome outcome(Row row) {
    try {
      return Outcome.valueOf(String.valueOf(row.text(Column.OUTCOME)));
    } catch (IllegalArgumentException e) {
      throw new IntegrityException(
          "Entry " + row.id() + " has an unknown outcome. Run ledger().verify().");
    }
  }

  private static List<String> names(Row row, Column column) {
    String names = row.text(column);
    return names == null ? List.of() : List.of(names.split(",", -1));
  }

  private static IntegrityException damaged(Row row, PersonalField field) {
    return new IntegrityException(
        "The "
            + field.jsonName
            + " of entry "
            + row.id()
            + " does not decrypt: it was damaged or moved. Run ledger().verify().");
  }
}
