package dev.auditlog.cli.internal.reading;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Words;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.AuditScroll;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Lists entries. */
@Command(
    name = "search",
    header = "Lists the entries that match, newest first.",
    description =
        """
          audit-cli search 'action:booking.* actor:usr_7 -outcome:success from:2026-02-01'
          audit-cli search --tenant org_1 --all --json 'actorNameContains:"Ada O" refund'

        Put the query in single quotes. A repeated key means "any of", a dash excludes, a closing * makes an action a prefix, and a bare word is looked for in actions, actors and resources.

        Keys: tenant, actor, subject, impersonator, action, module, outcome, resourceType, resourceId, involving (type:id), requestId, changeset, credential, ip, changed (/role), detail/POINTER, actionContains, actorNameContains, search, and from, to, until and on with a day or a time.
        """)
public final class Search extends QueryCommand {
  private static final int PAGE = 1000;

  @Option(
      names = {"-n", "--limit"},
      paramLabel = "COUNT",
      description = "How many to list. Default: 50")
  long limit = 50;

  @Option(names = "--all", description = "Lists every match.")
  boolean all;

  @Option(names = "--oldest-first", description = "Reverses the order.")
  boolean oldestFirst;

  @Override
  protected void checkOptions() {
    Refusal.unless(limit >= 1, "--limit must be 1 or more. For every match, use --all.");
  }

  @Override
  protected void read(Invocation call, AuditLogger audit, AuditQuery matches) {
    AuditQuery query = oldestFirst ? matches.oldestFirst() : matches;
    EntryList list = new EntryList(call, filter.zone());
    long wanted = all ? Long.MAX_VALUE : limit;
    long listed = 0;
    String cursor = null;
    do {
      AuditScroll page;
      try (ProgressLine progress =
          listed == 0
              ? call.terminal().progress("Searching")
              : call.terminal().progressBesideOutput("Listed " + Words.count(listed, "entry"))) {
        page = query.scroll(cursor, (int) Math.min(PAGE, wanted - listed));
      }
      if (!list.print(page.entries())) {
        return;
      }
      listed += page.entries().size();
      cursor = page.nextCursor().orElse(null);
    } while (cursor != null && listed < wanted);
    if (listed == 0) {
      call.note("No entry matches.");
    } else if (cursor != null) {
      call.note(
          "More entries match than these " + Words.number(listed) + ". Use --limit or --all.");
    }
    noteRetention(call);
  }
}
