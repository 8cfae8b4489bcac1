package dev.auditlog.cli.internal.followers;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.command.Converters;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Moves a follower. */
@Command(
    name = "move-follower",
    header = "Makes a named follower go on from another place.",
    description =
        """
          audit-cli move-follower siem --after-position -1
          audit-cli move-follower siem --after-entry 019c7b75-22bb-71c8-8682-23e87a15d541

        Moving back delivers entries again, and moving forward skips them. It also ends a stop. The node that delivers notices within seconds.
        """)
public final class MoveFollower extends Act {
  @Parameters(paramLabel = "NAME", description = "As followers lists it.")
  String name = "";

  @Option(
      names = "--after-position",
      paramLabel = "NUMBER",
      description = "The last position to count as delivered, or -1 for the beginning.")
  @Nullable Long afterPosition;

  @Option(
      names = "--from-entry",
      paramLabel = "ID",
      converter = Converters.Id.class,
      description = "Delivers this entry next.")
  @Nullable UUID fromEntry;

  @Option(
      names = "--after-entry",
      paramLabel = "ID",
      converter = Converters.Id.class,
      description = "Passes over this entry, as for one that the other system refuses.")
  @Nullable UUID afterEntry;

  @Override
  protected void checkOptions(Invocation call) {
    Refusal.unless(
        Stream.of(afterPosition, fromEntry, afterEntry).filter(Objects::nonNull).count() == 1,
        "Give one of --after-position, --from-entry and --after-entry.");
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    long position =
        afterPosition != null
            ? afterPosition
            : fromEntry != null
                ? positionOf(fromEntry, audit) - 1
                : positionOf(Objects.requireNonNull(afterEntry), audit);
    audit.admin().moveFollower(name, position);
    return new Done(
        "The follower '" + name + "' goes on after position " + position + ".",
        Json.object("name", name, "position", position));
  }

  private static long positionOf(UUID id, AuditLogger audit) {
    return Optional.ofNullable(audit.ledger().positions(List.of(id)).get(id))
        .orElseThrow(() -> new Refusal("There is no sealed entry with the id " + id + "."));
  }
}
