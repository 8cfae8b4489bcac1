package dev.auditlog.cli.internal;

import dev.auditlog.cli.internal.followers.Followers;
import dev.auditlog.cli.internal.followers.MoveFollower;
import dev.auditlog.cli.internal.keys.AdoptUnsigned;
import dev.auditlog.cli.internal.keys.ChangeSigningKey;
import dev.auditlog.cli.internal.keys.DiscardKeys;
import dev.auditlog.cli.internal.keys.Keygen;
import dev.auditlog.cli.internal.keys.RewrapKeys;
import dev.auditlog.cli.internal.ledger.CheckProof;
import dev.auditlog.cli.internal.ledger.History;
import dev.auditlog.cli.internal.ledger.PrintCheckpoint;
import dev.auditlog.cli.internal.ledger.Prove;
import dev.auditlog.cli.internal.ledger.Verify;
import dev.auditlog.cli.internal.reading.Search;
import dev.auditlog.cli.internal.reading.Show;
import dev.auditlog.cli.internal.reading.Stats;
import dev.auditlog.cli.internal.reading.Tail;
import dev.auditlog.cli.internal.recovery.Acknowledge;
import dev.auditlog.cli.internal.recovery.Rebuild;
import dev.auditlog.cli.internal.recovery.ReplayJournal;
import dev.auditlog.cli.internal.recovery.RestartLedger;
import dev.auditlog.cli.internal.retention.DeleteTenant;
import dev.auditlog.cli.internal.retention.Forget;
import dev.auditlog.cli.internal.retention.Holds;
import dev.auditlog.cli.internal.retention.PlaceHold;
import dev.auditlog.cli.internal.retention.Purge;
import dev.auditlog.cli.internal.retention.ReleaseHold;
import dev.auditlog.cli.internal.schema.PrintSchema;
import dev.auditlog.cli.internal.serving.Serve;
import dev.auditlog.cli.internal.transfer.Export;
import dev.auditlog.cli.internal.transfer.Import;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The list of commands, and the options that all of them take. */
@Command(
    name = "audit-cli",
    customSynopsis = "java -jar audit-cli.jar COMMAND [OPTIONS]",
    description =
        """
        Reads, checks and looks after an audit log. COMMAND --help is the manual of each command.

          java -jar audit-cli.jar search --url jdbc:postgresql://host/shop actor:usr_7
        """,
    commandListHeading = "%nCommands:%n",
    footer = "%nThe exit status is 0, 1 for a log or proof that is not intact, or else 2.")
final class RootCommand {
  private static final List<Class<?>> COMMANDS =
      List.of(
          Search.class,
          Show.class,
          Tail.class,
          Stats.class,
          Export.class,
          Import.class,
          Serve.class,
          Verify.class,
          PrintCheckpoint.class,
          Prove.class,
          CheckProof.class,
          History.class,
          Holds.class,
          PlaceHold.class,
          ReleaseHold.class,
          Purge.class,
          Forget.class,
          DeleteTenant.class,
          Acknowledge.class,
          Rebuild.class,
          RestartLedger.class,
          ReplayJournal.class,
          ChangeSigningKey.class,
          AdoptUnsigned.class,
          RewrapKeys.class,
          DiscardKeys.class,
          Followers.class,
          MoveFollower.class,
          Keygen.class,
          PrintSchema.class);

  /**
   * Reading all commands' options takes a quarter of a second, so only one that is named is read.
   */
  static List<Class<?>> commandsFor(String... arguments) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
            .toList();
    return named.isEmpty() ? COMMANDS : named;
  }

  @Option(
      names = "--json",
      order = 1001,
      scope = ScopeType.INHERIT,
      description = "Prints the result as JSON, one object on each line.")
  boolean json;

  @Option(
      names = "--verbose",
      order = 1002,
      scope = ScopeType.INHERIT,
      description = "Adds the library's log, and the stack trace of a fault.")
  boolean verbose;

  @Option(
      names = {"-h", "--help"},
      order = 1003,
      scope = ScopeType.INHERIT,
      usageHelp = true,
      description = "Prints this.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Prints the version.")
  boolean version;
}
