package dev.auditlog.internal.row;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.Related;
import dev.auditlog.internal.keys.Keyring;
import dev.auditlog.internal.keys.PersonalField;
import dev.auditlog.internal.search.CaseFolding;
import dev.auditlog.internal.search.Terms;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.internal.leaf.EncodedRow;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.WrappedKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Encrypts an entry, derives its search columns and hashes the result. Thread-safe. */
public final class RowEncoder {
  private static final int SALT_LENGTH = 16;

  private final List<PersonalField> encrypted;

  public RowEncoder(Set<EncryptedField> fields) {
    this.encrypted =
        PersonalField.ALL.stream().filter(each -> fields.contains(each.field)).toList();
  }

  public boolean encrypts() {
    return !encrypted.isEmpty();
  }

  /** Whose keys these entries need. */
  public Set<KeyOwner> owners(Stream<Entry> entries) {
    Set<KeyOwner> owners = new HashSet<>();
    if (encrypts()) {
      entries.forEach(
          entry -> {
            for (PersonalField field : encrypted) {
              if (field.valueIn(entry) != null) {
                owners.add(field.ownerIn(entry));
              }
            }
          });
    }
    return owners;
  }

  /** The row that an entry would have with no encryption. */
  public static Row plain(AuditEntry entry) {
    return new RowEncoder(Set.of())
        .encode((Entry) entry, entry.occurredAt(), false, Map.of())
        .row();
  }

  /** The entry's row, given a key for each of its {@link #owners}. */
  public EncodedRow encode(
      Entry entry, Instant recordedAt, boolean imported, Map<KeyOwner, Keyring.InUse> keys) {
    String tenant = Objects.requireNonNullElse(entry.tenant(), "");
    Row.Builder row =
        plainColumns(entry)
            .set(Column.TENANT, tenant)
            .set(Column.RECORDED_AT, recordedAt)
            .set(Column.IMPORTED, imported ? 1L : 0L);
    long bits = 0;
    List<WrappedKey> used = new ArrayList<>(0);
    List<WrappedKey> newKeys = new ArrayList<>(0);
    for (PersonalField field : PersonalField.ALL) {
      String value = field.valueIn(entry);
      if (value != null && encrypted.contains(field)) {
        Keyring.InUse use = requireNonNull(keys.get(field.ownerIn(entry)));
        value = use.key().encrypt(value, entry.id(), tenant, field.column);
        bits |= field.bit;
        WrappedKey key = use.key().wrapped();
        if (!used.contains(key)) {
          used.add(key);
          if (use.travels()) {
            newKeys.add(key);
          }
        }
      }
      row.set(field.column, value);
    }
    Row whole = row.set(Column.ENCRYPTED, bits).build();
    return new EncodedRow(whole, Leaves.hash(whole), used, newKeys);
  }

  private Row.Builder plainColumns(Entry entry) {
    String actorName = searchable(entry, PersonalField.ACTOR_NAME);
    return Row.builder()
        .set(Column.OCCURRED_AT, entry.occurredAt())
        .set(Column.ID, entry.id())
        .set(Column.ACTION, entry.action())
        .set(Column.MODULE, entry.module())
        .set(Column.OUTCOME, entry.outcome().name())
        .set(Column.ACTOR_ID, entry.actorId())
        .set(Column.RESOURCE_TYPE, entry.resourceType())
        .set(Column.RESOURCE_ID, entry.resourceId())
        .set(Column.REQUEST_ID, entry.requestId())
        .set(Column.CREDENTIAL, entry.credential())
        .set(Column.SUBJECT, entry.subject())
        .set(Column.IMPERSONATOR, entry.impersonator())
        .set(Column.RELATED, Related.toJson(entry.related()))
        .set(Column.CHANGESET, entry.changeset())
        .set(Column.DURATION_MICROS, entry.durationMicros())
        .set(Column.TRUNCATED, joined(entry.truncated()))
        .set(Column.ERASED, joined(entry.erased()))
        .set(Column.FOLDED_ACTION, CaseFolding.fold(entry.action()))
        .set(Column.FOLDED_ACTOR_NAME, actorName == null ? null : CaseFolding.fold(actorName))
        .set(
            Column.FOLDED_REST,
            CaseFolding.foldAll(
                entry.actorId(),
                entry.resourceType(),
                entry.resourceId(),
                searchable(entry, PersonalField.RESOURCE_NAME)))
        .set(
            Column.TERMS,
            Terms.of(
                searchable(entry, PersonalField.DETAILS), searchable(entry, PersonalField.CHANGES)))
        .set(Column.SALT, Bytes.random(SALT_LENGTH));
  }

  /** An encrypted field adds nothing to the search columns. */
  private @Nullable String searchable(Entry entry, PersonalField field) {
    return encrypted.contains(field) ? null : field.valueIn(entry);
  }

  private static @Nullable String joined(List<String> names) {
    return names.isEmpty() ? null : String.join(",", names);
  }
}
