package dev.auditlog.cli.internal.ledger;

import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Converters;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.command.SmallFile;
import dev.auditlog.cli.internal.log.Access;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.log.LogOptions;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Ledger;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a proof of inclusion or of consistency. */
@Command(
    name = "prove",
    header = "Prints the proof that an entry is in the log.",
    description =
        """
          audit-cli prove 019c7b75-22bb-71c8-8682-23e87a15d541 > entry.proof
          audit-cli prove --extends kept.txt > since.proof

        check-proof checks either kind with no database. An entry's proof discloses the entry, but for its encrypted fields.
        """)
public final class Prove implements Action {
  @Parameters(
      paramLabel = "ID",
      arity = "0..1",
      converter = Converters.Id.class,
      description = "The id of an entry, or of a record of the history.")
  @Nullable UUID id;

  @Option(
      names = "--extends",
      paramLabel = "FILE",
      description = "Proves instead that the log extends this checkpoint.")
  @Nullable Path older;

  @Mixin LogOptions options = new LogOptions();

  @Override
  public int run(Invocation call) {
    Refusal.unless(
        (id == null) != (older == null), "Give an entry's id, or --extends with a checkpoint.");
    Optional<UUID> entry = Optional.ofNullable(id);
    Optional<Checkpoint> kept = Optional.ofNullable(older).map(SmallFile::checkpoint);
    try (Log log = options.open(call, Access.READ)) {
      return log.read(
          audit -> {
            String proof =
                kept.isPresent()
                    ? audit.ledger().proveExtends(kept.get()).toString()
                    : prove(audit.ledger(), entry.orElseThrow());
            return call.document(proof, Json.object("proof", proof));
          });
    }
  }

  private static String prove(Ledger ledger, UUID id) {
    try {
      return ledger.prove(id).toString();
    } catch (IntegrityException e) {
      // A reader cannot seal, so for it a new entry looks like a damaged one.
      ledger.seal();
      Refusal.unless(
          !ledger.positions(List.of(id)).isEmpty(),
          "Entry "
              + id
              + " is not sealed yet. The application seals it within seconds; if it stays so, run verify.");
      return ledger.prove(id).toString();
    }
  }
}
