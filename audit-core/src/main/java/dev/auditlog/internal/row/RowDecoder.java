package dev.auditlog.internal.row;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.internal.keys.DataKey;
import dev.auditlog.internal.keys.Keyring;
import dev.auditlog.internal.keys.PersonalField;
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
    Set<UUID> ids = new HashSet<>();
    for (Row row : rows) {
      PersonalField.encryptedIn(row)
          .forEach(field -> ids.add(field.keyIn(row).orElseThrow(() -> damaged(row, field))));
    }
    if (ids.isEmpty()) {
      return rows.stream().map(row -> entry(row, Map.of(), names(row, Column.ERASED))).toList();
    }
    Keyring.Found found = keyring.forReading(ids, host);
    return rows.stream().map(row -> decrypt(row, found)).toList();
  }

  private static AuditEntry decrypt(Row row, Keyring.Found found) {
    Map<PersonalField, @Nullable String> plain = new HashMap<>();
    Set<String> erased = new HashSet<>(names(row, Column.ERASED));
    for (PersonalField field : PersonalField.encryptedIn(row)) {
      UUID keyId = field.keyIn(row).orElseThrow();
      KeyOwner owner = field.ownerIn(row);
      DataKey key = found.keys().get(keyId);
      if (owner.equals(found.history().destroyedKeys().get(keyId))) {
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
                + ", is gone, and no erasure in the history names it. Restore its row in the key table from a backup.");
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
        .build();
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
