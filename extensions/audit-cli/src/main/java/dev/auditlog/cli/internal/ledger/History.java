package dev.auditlog.cli.internal.ledger;

import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.log.Access;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.log.LogOptions;
import dev.auditlog.cli.internal.terminal.Table;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.retention.Admin;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lists the library's own records. */
@Command(
    name = "history",
    header = "Lists purges, holds, erasures and all other acts, oldest first.",
    description =
        """
          audit-cli history | grep acknowledge

        The records are sealed like entries, and never expire.
        """)
public final class History implements Action {
  private static final int PAGE = 500;

  @Mixin LogOptions options = new LogOptions();

  @Override
  public int run(Invocation call) {
    try (Log log = options.open(call, Access.READ)) {
      return log.read(audit -> list(call, audit.admin()));
    }
  }

  private static int list(Invocation call, Admin admin) {
    Table table = new Table(call.terminal());
    for (long offset = 0; ; offset += PAGE) {
      List<AuditEntry> page = admin.history(offset, PAGE);
      if (call.json()) {
        page.forEach(record -> call.terminal().print(record.toJson()));
      } else {
        List<List<String>> rows = new ArrayList<>();
        if (offset == 0) {
          rows.add(List.of("TIME", "ID", "ACTOR", "ACTION", "TENANT", "SUBJECT", "DETAILS"));
        }
        page.forEach(record -> rows.add(row(record)));
        table.print(rows);
      }
      if (page.size() < PAGE || !call.terminal().flush()) {
        return OK;
      }
    }
  }

  private static List<String> row(AuditEntry record) {
    return List.of(
        record.occurredAt().toString(),
        record.id().toString(),
        Objects.toString(record.actorId(), "-"),
        record.action(),
        Objects.toString(record.tenant(), "-"),
        Objects.toString(record.subject(), "-"),
        Objects.toString(record.detailsJson(), ""));
  }
}
