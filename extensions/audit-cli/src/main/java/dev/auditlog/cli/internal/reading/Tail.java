package dev.auditlog.cli.internal.reading;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.AuditScroll;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Follows the ledger's feed, since a query by time would miss an entry that commits late. */
@Command(
    name = "tail",
    header = "Lists the latest entries, and with -f those that follow.",
    description =
        """
          audit-cli tail -f outcome:failure

        An entry follows once the application has sealed it, usually within a second. None is missed or repeated, however late it commits and whatever time it has. An outage of the database is waited out. Ctrl-C ends it.
        """)
public final class Tail extends QueryCommand {
  private static final int PAGE = 1000;
  private static final Duration PAUSE = Duration.ofMillis(500);

  @Option(
      names = {"-n", "--limit"},
      paramLabel = "COUNT",
      description = "How many to begin with, from 0 to 1000. Default: 10")
  int limit = 10;

  @Option(
      names = {"-f", "--follow"},
      description = "Goes on with new entries.")
  boolean follow;

  @Override
  protected void checkOptions() {
    Refusal.unless(
        limit >= 0 && limit <= PAGE, "--limit must be from 0 to 1000. For more, use search.");
  }

  @Override
  protected void read(Invocation call, AuditLogger audit, AuditQuery query) {
    // The position first, so that no entry falls between the list and the feed.
    long position = follow ? audit.ledger().seal().size() - 1 : -1;
    List<AuditEntry> latest =
        new ArrayList<>(limit == 0 ? List.of() : query.newestFirst().scroll(limit).entries());
    Collections.reverse(latest);
    EntryList list = new EntryList(call, filter.zone());
    boolean wanted = list.print(latest);
    noteRetention(call);
    if (follow && wanted) {
      follow(call, audit, query, list, position, idsOf(latest));
    }
  }

  private static void follow(
      Invocation call,
      AuditLogger audit,
      AuditQuery query,
      EntryList list,
      long start,
      Set<UUID> listed) {
    long position = start;
    boolean away = false;
    while (!Thread.currentThread().isInterrupted()) {
      try {
        FeedPage page = audit.ledger().readAfter(position, PAGE / 2);
        List<AuditEntry> fresh =
            page.entries().stream()
                .map(SealedEntry::entry)
                .filter(entry -> !listed.contains(entry.id()))
                .toList();
        if (!list.print(matching(query, fresh))) {
          return;
        }
        position = page.nextPosition();
        away = false;
        if (!page.entries().isEmpty()) {
          continue;
        }
      } catch (StoreUnavailableException e) {
        if (!away) {
          call.note("Warning: Waiting for the database. " + e.getMessage());
        }
        away = true;
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  /**
   * One query for the span of their times; or one for each, if backdating makes that span crowded.
   */
  private static List<AuditEntry> matching(AuditQuery query, List<AuditEntry> entries) {
    if (entries.isEmpty()) {
      return entries;
    }
    List<Instant> times = entries.stream().map(AuditEntry::occurredAt).sorted().toList();
    AuditScroll span =
        query
            .from(times.get(0))
            .until(times.get(times.size() - 1).plus(1, ChronoUnit.MICROS))
            .scroll(PAGE);
    Set<UUID> found = idsOf(span.entries());
    return entries.stream()
        .filter(
            entry ->
                found.contains(entry.id())
                    || (span.nextCursor().isPresent() && query.find(entry.id()).isPresent()))
        .toList();
  }

  private static Set<UUID> idsOf(List<AuditEntry> entries) {
    return entries.stream().map(AuditEntry::id).collect(Collectors.toSet());
  }
}
