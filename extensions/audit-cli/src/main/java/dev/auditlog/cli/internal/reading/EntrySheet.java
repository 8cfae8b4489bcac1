package dev.auditlog.cli.internal.reading;

import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.Table;
import dev.auditlog.cli.internal.terminal.Terminal;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import java.util.ArrayList;
import java.util.List;

/** Prints all fields of one entry, under the names that its JSON has. */
public final class EntrySheet {
  private EntrySheet() {}

  public static void print(AuditEntry entry, Terminal terminal) {
    List<List<String>> rows = new ArrayList<>();
    entry
        .toMap()
        .forEach(
            (name, value) -> {
              if (name.equals("changes") && !entry.changes().isEmpty()) {
                entry.changes().forEach(change -> rows.add(List.of("change", describe(change))));
              } else {
                rows.add(List.of(name, value instanceof String text ? text : Json.write(value)));
              }
            });
    new Table(terminal).print(rows);
  }

  /** Such as {@code nights 2 -> 4}. */
  static String describe(Change change) {
    String field = change.path().isEmpty() ? "" : change.path().substring(1) + " ";
    return field
        + switch (change.op()) {
          case ADD -> "= " + Json.write(change.after());
          case REMOVE -> Json.write(change.before()) + " removed";
          case REPLACE -> Json.write(change.before()) + " -> " + Json.write(change.after());
        };
  }
}
