package dev.auditlog.examples.app.viewer;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** One entry, laid out for its page. All of it is plain text, which the template escapes. */
public record EntrySheet(
    AuditEntry entry,
    List<Group> groups,
    List<Difference> changes,
    @Nullable String details,
    @Nullable String actorTrail,
    @Nullable String resourceTrail) {
  private static final ObjectWriter JSON =
      JsonMapper.shared()
          .writer()
          .with(
              new DefaultPrettyPrinter(
                      Separators.createDefaultInstance()
                          .withObjectNameValueSpacing(Separators.Spacing.AFTER))
                  .withArrayIndenter(DefaultIndenter.SYSTEM_LINEFEED_INSTANCE));

  /** Facts under a heading. */
  public record Group(String title, List<Fact> facts) {}

  /** A field, by its name in {@link AuditEntry#erased()} and {@link AuditEntry#truncated()}. */
  public record Fact(String field, String label, @Nullable String value) {}

  /** A change, with each side as JSON, or null where the field was absent. */
  public record Difference(String path, @Nullable String before, @Nullable String after) {
    static Difference of(Change change) {
      return new Difference(
          change.path(),
          change.op() == Change.Op.ADD ? null : JSON.writeValueAsString(change.before()),
          change.op() == Change.Op.REMOVE ? null : JSON.writeValueAsString(change.after()));
    }
  }

  static EntrySheet of(AuditEntry entry, LogView view) {
    // The same id in two tenants is two people, or two things.
    Filter tenant = new Filter(view, Map.of()).with("tenant", view.whole() ? entry.tenant() : null);
    return new EntrySheet(
        entry,
        groupsOf(entry),
        entry.changes().stream().map(Difference::of).toList(),
        entry.detailsJson() == null ? null : JSON.writeValueAsString(entry.details()),
        entry.actorId() == null ? null : tenant.with("actor", entry.actorId()).href(),
        entry.resourceId() == null
            ? null
            : tenant
                .with("resourceType", entry.resourceType())
                .with("resourceId", entry.resourceId())
                .with("direction", "asc")
                .href());
  }

  private static List<Group> groupsOf(AuditEntry entry) {
    Long micros = entry.durationMicros();
    return List.of(
        group(
            entry,
            "Who",
            new Fact("actorName", "Actor", entry.actorName()),
            new Fact("actorId", "Actor id", entry.actorId()),
            new Fact("tenant", "Tenant", entry.tenant()),
            new Fact("credential", "Credential", entry.credential())),
        group(
            entry,
            "What",
            new Fact("resourceName", "Resource", entry.resourceName()),
            new Fact("resourceType", "Resource type", entry.resourceType()),
            new Fact("resourceId", "Resource id", entry.resourceId()),
            new Fact("module", "Module", entry.module()),
            new Fact("subject", "Data subject", entry.subject())),
        group(
            entry,
            "Request",
            new Fact("ip", "IP address", entry.ip()),
            new Fact("userAgent", "User agent", entry.userAgent()),
            new Fact("requestId", "Request id", entry.requestId()),
            new Fact(
                "durationMicros",
                "Duration",
                micros == null
                    ? null
                    : BigDecimal.valueOf(micros, 3).stripTrailingZeros().toPlainString() + " ms")));
  }

  private static Group group(AuditEntry entry, String title, Fact... facts) {
    return new Group(
        title,
        Stream.of(facts)
            .filter(fact -> fact.value() != null || entry.erased().contains(fact.field()))
            .toList());
  }
}
