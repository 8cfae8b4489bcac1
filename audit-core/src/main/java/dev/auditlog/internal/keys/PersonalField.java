package dev.auditlog.internal.keys;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.Row;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Where an {@link EncryptedField} lives in a row, and whose it is. In the order of the columns. */
public enum PersonalField {
  ACTOR_NAME(EncryptedField.ACTOR_NAME, Column.ACTOR_NAME, "actorName", 1, true),
  RESOURCE_NAME(EncryptedField.RESOURCE_NAME, Column.RESOURCE_NAME, "resourceName", 2, false),
  DETAILS(EncryptedField.DETAILS, Column.DETAILS, "details", 4, false),
  CHANGES(EncryptedField.CHANGES, Column.CHANGES, "changes", 8, false),
  IP(EncryptedField.IP, Column.IP, "ip", 16, true),
  USER_AGENT(EncryptedField.USER_AGENT, Column.USER_AGENT, "userAgent", 32, true);

  public static final List<PersonalField> ALL = List.of(values());

  public final EncryptedField field;
  public final Column column;
  public final String jsonName;
  public final long bit;
  private final boolean actorsOwn;

  PersonalField(EncryptedField field, Column column, String jsonName, long bit, boolean actorsOwn) {
    this.field = field;
    this.column = column;
    this.jsonName = jsonName;
    this.bit = bit;
    this.actorsOwn = actorsOwn;
  }

  /** The fields of this row that hold ciphertext. */
  public static List<PersonalField> encryptedIn(Row row) {
    long bits = row.get(Column.ENCRYPTED) instanceof Long number ? number : 0;
    return bits == 0 ? List.of() : ALL.stream().filter(each -> (bits & each.bit) != 0).toList();
  }

  /** True for rows in which some field that belongs to the person is stored plain. */
  public static Condition anyPlainOf(String person) {
    return new Condition.Any(ALL.stream().map(each -> each.plainOf(person)).toList());
  }

  /** True for rows in which this field is encrypted. */
  public Condition isEncrypted() {
    return new Condition.In(
        Column.ENCRYPTED,
        LongStream.range(0, 1L << ALL.size()).filter(bits -> (bits & bit) != 0).boxed().toList());
  }

  public EncryptedField field() {
    return field;
  }

  /** The key that this field's ciphertext names, or empty if it is malformed. */
  public Optional<UUID> keyIn(Row row) {
    return Optional.ofNullable(row.text(column)).flatMap(DataKey::idIn);
  }

  public KeyOwner ownerIn(Row row) {
    return owner(row.text(Column.TENANT), row.text(Column.ACTOR_ID), row.text(Column.SUBJECT));
  }

  public KeyOwner ownerIn(AuditEntry entry) {
    return owner(entry.tenant(), entry.actorId(), entry.subject());
  }

  public @Nullable String valueIn(AuditEntry entry) {
    return switch (this) {
      case ACTOR_NAME -> entry.actorName();
      case RESOURCE_NAME -> entry.resourceName();
      case DETAILS -> entry.detailsJson();
      case CHANGES -> entry.changesJson();
      case IP -> entry.ip();
      case USER_AGENT -> entry.userAgent();
    };
  }

  private KeyOwner owner(
      @Nullable String tenant, @Nullable String actor, @Nullable String subject) {
    String person = actorsOwn || subject == null ? actor : subject;
    return new KeyOwner(tenant == null ? "" : tenant, person == null ? "" : person);
  }

  private Condition plainOf(String person) {
    Condition acted = Condition.is(Column.ACTOR_ID, person);
    Condition owned =
        actorsOwn
            ? acted
            : Condition.any(
                Condition.is(Column.SUBJECT, person),
                Condition.all(new Condition.Absent(Column.SUBJECT), acted));
    return Condition.all(
        owned, new Condition.Not(new Condition.Absent(column)), new Condition.Not(isEncrypted()));
  }
}
