package dev.auditlog.cli.internal.reading;

import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.terminal.Table;
import dev.auditlog.entry.AuditEntry;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints entries as they come, one on each line: as a table, or as JSON. */
final class EntryList {
  private static final int LONGEST_SUMMARY = 100;

  private final Invocation call;
  private final Table table;
  private final DateTimeFormatter times;
  private final List<List<String>> pending = new ArrayList<>();

  EntryList(Invocation call, ZoneId zone) {
    this.call = call;
    this.table = new Table(call.terminal());
    this.times = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(zone);
    pending.add(
        List.of(
            "TIME (" + zone + ")",
            "ID",
            "TENANT",
            "ACTOR",
            "ACTION",
            "RESOURCE",
            "OUTCOME",
            "CHANGES"));
  }

  /** Tells whether anybody still takes the output. */
  boolean print(List<AuditEntry> entries) {
    if (call.json()) {
      entries.forEach(entry -> call.terminal().print(entry.toJson()));
    } else if (!entries.isEmpty()) {
      entries.forEach(entry -> pending.add(row(entry)));
      table.print(pending);
      pending.clear();
    }
    return call.terminal().flush();
  }

  private List<String> row(AuditEntry entry) {
    return List.of(
        times.format(entry.occurredAt()),
        entry.id().toString(),
        joined("", entry.tenant()),
        joined(
            " as ",
            entry.impersonator(),
            entry.actorId() == null ? entry.actorName() : entry.actorId()),
        entry.action(),
        joined(":", entry.resourceType(), entry.resourceId()),
        entry.outcome().name().toLowerCase(Locale.ROOT),
        shortened(
            entry.changes().stream()
                .limit(LONGEST_SUMMARY)
                .map(EntrySheet::describe)
                .collect(Collectors.joining(", "))));
  }

  private static String joined(String separator, @Nullable String... parts) {
    String text = Stream.of(parts).filter(Objects::nonNull).collect(Collectors.joining(separator));
    return text.isEmpty() ? "-" : text;
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_SUMMARY
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_SUMMARY)) + "...";
  }
}
