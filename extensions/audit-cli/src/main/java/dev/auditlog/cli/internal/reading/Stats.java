package dev.auditlog.cli.internal.reading;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Terminal;
import dev.auditlog.cli.internal.terminal.Words;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.Statistics;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Counts entries. */
@Command(
    name = "stats",
    header = "Counts the entries that match, by outcome, action, actor and day.",
    description =
        """
          audit-cli stats --tenant org_1 --zone Europe/Berlin from:2026-02-01

        The counts are exact. With --json, every action, module and day is listed.
        """)
public final class Stats extends QueryCommand {
  @Option(
      names = "--top",
      paramLabel = "COUNT",
      description = "How many actions, modules, actors and latest days to list. Default: 10")
  int top = 10;

  @Override
  protected void checkOptions() {
    Refusal.unless(top >= 0 && top <= 1000, "--top must be from 0 to 1000.");
  }

  @Override
  protected void read(Invocation call, AuditLogger audit, AuditQuery query) {
    Statistics counts;
    try (ProgressLine progress = call.terminal().progress("Counting")) {
      counts = query.statistics(top);
    }
    call.result(
        Words.count(counts.total(), "entry"),
        Json.object(
            "total", counts.total(),
            "byOutcome", counts.byOutcome(),
            "byAction", counts.byAction(),
            "byModule", counts.byModule(),
            "topActors",
                counts.topActors().stream()
                    .map(
                        actor ->
                            Json.object(
                                "id", actor.id(), "name", actor.name(), "count", actor.count()))
                    .toList(),
            "dailyTrend", counts.dailyTrend()));
    if (!call.json()) {
      Terminal terminal = call.terminal();
      print(terminal, "Outcomes", List.copyOf(counts.byOutcome().entrySet()), Integer.MAX_VALUE);
      print(terminal, "Actions", List.copyOf(counts.byAction().entrySet()), top);
      print(terminal, "Modules", List.copyOf(counts.byModule().entrySet()), top);
      print(
          terminal,
          "Busiest actors",
          counts.topActors().stream()
              .map(
                  actor ->
                      Map.entry(
                          actor.id() + actor.name().map(name -> " (" + name + ")").orElse(""),
                          actor.count()))
              .toList(),
          top);
      print(
          terminal,
          "Days (" + filter.zone() + ")",
          List.copyOf(counts.dailyTrend().descendingMap().entrySet()),
          top);
    }
    noteRetention(call);
  }

  private static void print(
      Terminal terminal, String heading, List<? extends Map.Entry<?, Long>> counts, int most) {
    if (counts.isEmpty() || most == 0) {
      return;
    }
    terminal.print("");
    terminal.print(heading);
    int width =
        counts.stream().mapToInt(count -> Words.number(count.getValue()).length()).max().orElse(0);
    counts.stream()
        .limit(most)
        .forEach(
            count -> {
              String number = Words.number(count.getValue());
              terminal.print(
                  " ".repeat(2 + width - number.length()) + number + "  " + count.getKey());
            });
    if (counts.size() > most) {
      terminal.print("  and " + Words.number(counts.size() - most) + " more");
    }
  }
}
