package dev.auditlog.internal.capture;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.RelatedResource;
import dev.auditlog.entry.internal.Entry;
import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.entry.internal.Related;
import dev.auditlog.entry.internal.Tenants;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.capture.diff.ChangeList;
import dev.auditlog.internal.capture.diff.Diff;
import dev.auditlog.internal.capture.limits.Limits;
import dev.auditlog.internal.capture.limits.StoredJson;
import dev.auditlog.internal.capture.masking.Masking;
import dev.auditlog.internal.capture.snapshot.Mutability;
import dev.auditlog.internal.scan.LaterColumns;
import dev.auditlog.privacy.Redaction;
import dev.auditlog.privacy.internal.secrets.SecretRules;
import dev.auditlog.spi.Column;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One logger's rules for what an entry may hold: its clock, masking, limits and tenant rule.
 * Thread-safe.
 */
public final class EntryRules {
  private static final Logger LOG = LoggerFactory.getLogger(EntryRules.class);

  // Both in the order of the CSV columns.
  private static final List<String> CUTTABLE =
      List.of(
          "actorId",
          "actorName",
          "action",
          "module",
          "resourceType",
          "resourceId",
          "resourceName",
          "details",
          "changes",
          "ip",
          "userAgent",
          "requestId",
          "credential",
          "subject",
          "impersonator",
          "related",
          "changeset");
  private static final List<String> ERASABLE =
      List.of("actorName", "resourceName", "details", "changes", "ip", "userAgent");

  private final Clock clock;
  private final SecretRules secrets;
  private final boolean requireTenant;
  private final BooleanSupplier takesLaterFields;
  private final BuiltEntryCache finished = new BuiltEntryCache();
  private final AtomicBoolean warnedOfSameObject = new AtomicBoolean();

  public EntryRules(Clock clock, Redaction redaction, boolean requireTenant) {
    this(clock, redaction, requireTenant, () -> true);
  }

  public EntryRules(
      Clock clock, Redaction redaction, boolean requireTenant, BooleanSupplier takesLaterFields) {
    this(clock, SecretRules.of(redaction), requireTenant, takesLaterFields);
  }

  private EntryRules(
      Clock clock, SecretRules secrets, boolean requireTenant, BooleanSupplier takesLaterFields) {
    this.takesLaterFields = takesLaterFields;
    this.clock = clock;
    this.secrets = secrets;
    this.requireTenant = requireTenant;
  }

  /** These rules as 0.1.0 applied them, for recognising what it stored. */
  public EntryRules asInFirstRelease() {
    return new EntryRules(clock, secrets.asInFirstRelease(), requireTenant, takesLaterFields);
  }

  /** Whether the store has columns for the fields that 0.1.0 lacked. */
  public boolean takesLaterFields() {
    return takesLaterFields.getAsBoolean();
  }

  /**
   * Brings an entry from anywhere within this logger's rules. Its id, time and marks stay, and an
   * entry that is within them already is returned itself.
   *
   * @throws InvalidArgumentException if no cutting or masking can make it storable
   */
  public Entry admit(AuditEntry given) {
    Entry entry = (Entry) Require.notNull(given, "entry");
    if (finished.contains(entry)) {
      return entry;
    }
    Require.notBlank(entry.action(), "action");
    Require.that(
        EntryIds.timeOf(entry.id()).filter(entry.occurredAt()::equals).isPresent(),
        "id must be a UUIDv7 that carries the entry's occurredAt to the microsecond.");
    Long duration = entry.durationMicros();
    Require.that(duration == null || duration >= 0, "durationMicros must not be negative.");
    String tenant = present(entry.tenant());
    checkTenant(tenant == null ? null : Tenants.check(tenant));

    Details details = details();
    String detailsJson = present(entry.detailsJson());
    if (detailsJson != null) {
      details.mergeJson(detailsJson, "details");
    }
    String changesJson = present(entry.changesJson());
    Entry admitted =
        finish(
            entry,
            details.capture(),
            changesJson == null
                ? StoredJson.NONE
                : ChangeList.admit(changesJson, new Masking(secrets)));
    return admitted.equals(entry) ? entry : admitted;
  }

  /** Notes that an entry was built under these rules, so that {@link #admit} has nothing to do. */
  public Entry handOut(Entry entry) {
    finished.add(entry);
    return entry;
  }

  /** The clock's time, as an entry holds it. */
  public Instant now() {
    return time(clock.instant(), "The clock's time");
  }

  /** The time to the microsecond. It is refused under this name if no entry can have it. */
  public static Instant time(Instant time, String name) {
    if (time.getEpochSecond() < 0 || !time.isBefore(EntryIds.END_OF_TIME)) {
      throw new InvalidArgumentException(name + " must be in the years 1970 to 9999.");
    }
    return time.minusNanos(time.getNano() % 1000);
  }

  /** Refuses a missing tenant if this logger requires one. */
  public void checkTenant(@Nullable String tenant) {
    Require.that(
        tenant != null || !requireTenant,
        "tenant is required by this logger. Call tenant(id), or open an AuditContext that has one.");
  }

  /** Empty details, which mask what they are given. */
  public Details details() {
    return new Details(new Masking(secrets));
  }

  /** What differs between two values, masked and within the limits. */
  @SuppressWarnings("ReferenceEquality")
  public StoredJson changes(@Nullable Object before, @Nullable Object after) {
    if (before != null
        && before == after
        && !warnedOfSameObject.get()
        && Mutability.isMutable(before)
        && !warnedOfSameObject.getAndSet(true)) {
      LOG.warn(
          "changes(before, after) was given the same {} twice, so it cannot see a change. Pass a copy as before, made before the object is changed. This is said only once.",
          before.getClass().getName());
    }
    return Diff.between(before, after, new Masking(secrets));
  }

  /** The entry with these details and changes, and its text fields as they are stored. */
  public Entry finish(Entry entry, StoredJson details, StoredJson changes) {
    Cuts cuts = new Cuts();
    Entry stored =
        entry.toBuilder()
            .tenant(present(entry.tenant()))
            .actorId(cuts.text("actorId", Column.ACTOR_ID, entry.actorId()))
            .actorName(cuts.text("actorName", Column.ACTOR_NAME, entry.actorName()))
            .action(requireNonNull(cuts.text("action", Column.ACTION, entry.action())))
            .module(cuts.text("module", Column.MODULE, entry.module()))
            .resourceType(cuts.text("resourceType", Column.RESOURCE_TYPE, entry.resourceType()))
            .resourceId(cuts.text("resourceId", Column.RESOURCE_ID, entry.resourceId()))
            .resourceName(cuts.text("resourceName", Column.RESOURCE_NAME, entry.resourceName()))
            .detailsJson(cuts.json("details", details))
            .changesJson(cuts.json("changes", changes))
            .ip(cuts.text("ip", Column.IP, entry.ip()))
            .userAgent(cuts.text("userAgent", Column.USER_AGENT, entry.userAgent()))
            .requestId(cuts.text("requestId", Column.REQUEST_ID, entry.requestId()))
            .credential(cuts.text("credential", Column.CREDENTIAL, entry.credential()))
            .subject(cuts.text("subject", Column.SUBJECT, entry.subject()))
            .impersonator(cuts.text("impersonator", Column.IMPERSONATOR, entry.impersonator()))
            .related(cuts.related(entry.related()))
            .changeset(cuts.text("changeset", Column.CHANGESET, entry.changeset()))
            .truncated(ordered("truncated", CUTTABLE, entry.truncated(), cuts.fields))
            .erased(ordered("erased", ERASABLE, entry.erased(), List.of()))
            .build();
    String later = stored.laterField();
    if (later != null && !takesLaterFields()) {
      throw LaterColumns.missing(later);
    }
    return stored;
  }

  private static List<String> ordered(
      String name, List<String> allowed, List<String> given, List<String> added) {
    if (given.isEmpty() && added.isEmpty()) {
      return List.of();
    }
    if (!allowed.containsAll(given)) {
      throw new InvalidArgumentException(name + " must list only fields among " + allowed + ".");
    }
    return allowed.stream()
        .filter(field -> given.contains(field) || added.contains(field))
        .toList();
  }

  // CSV cannot tell empty text from none, so neither does an entry.
  private static @Nullable String present(@Nullable String text) {
    return text == null || text.isEmpty() ? null : text;
  }

  /** Notes which fields lose something on the way in. */
  private static final class Cuts {
    private final List<String> fields = new ArrayList<>();

    @Nullable String text(String field, Column column, @Nullable String value) {
      if (value == null || value.isEmpty()) {
        return null;
      }
      if (Limits.fits(column, value)) {
        return Limits.clean(value);
      }
      fields.add(field);
      return Limits.identifier(column, value);
    }

    List<RelatedResource> related(List<RelatedResource> given) {
      if (given.isEmpty()) {
        return given;
      }
      Set<RelatedResource> kept = new LinkedHashSet<>();
      for (RelatedResource each : given) {
        if (!each.type().isEmpty() && !each.id().isEmpty()) {
          kept.add(
              new Related(
                  requireNonNull(text("related", Column.RESOURCE_TYPE, each.type())),
                  requireNonNull(text("related", Column.RESOURCE_ID, each.id()))));
        }
        if (kept.size() > Related.MOST) {
          fields.add("related");
          break;
        }
      }
      return kept.stream().limit(Related.MOST).toList();
    }

    @Nullable String json(String field, StoredJson value) {
      if (value.cut()) {
        fields.add(field);
      }
      return value.json();
    }
  }
}
