package dev.auditlog.cli.internal.act;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.SmallFile;
import dev.auditlog.cli.internal.log.Access;
import dev.auditlog.cli.internal.log.Keys;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.log.LogOptions;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.ledger.Checkpoint;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * A command that writes. It checks the keys, then looks and asks with read-only loggers, and only
 * then starts one that may write. So a refusal leaves no trace in the log.
 */
public abstract class Act implements Action {
  @Option(
      names = "--actor",
      order = 201,
      paramLabel = "ID",
      description = "Who does it, for the history. Or set AUDIT_ACTOR. Default: your login name")
  @Nullable String actor;

  @Option(
      names = "--checkpoint",
      order = 202,
      paramLabel = "FILE",
      description =
          "The newest kept checkpoint. Nothing is sealed on a log that does not extend it, until that is acknowledged.")
  @Nullable Path checkpointFile;

  @Mixin protected LogOptions options = new LogOptions();

  private Optional<Checkpoint> kept = Optional.empty();

  @Override
  public final int run(Invocation call) {
    kept = Optional.ofNullable(checkpointFile).map(SmallFile::checkpoint);
    checkOptions(call);
    try (Log log = options.open(call, access())) {
      Keys keys = keys(log);
      prepare(call, log);
      Done done;
      List<String> problems;
      try (AuditContext.Scope acting = AuditContext.empty().withActor(actor(call)).open();
          ProgressLine progress = call.terminal().progress("Working");
          AuditLogger audit =
              log.writer(
                  keys, builder -> configure(kept.map(builder::continueFrom).orElse(builder)))) {
        done = perform(audit, progress);
        problems = mends() ? List.of() : audit.health().problems();
      }
      call.result(done.sentence(), done.fields());
      done.notes().forEach(note -> call.note("Note: " + note));
      problems.forEach(problem -> call.note("Warning: " + problem));
      return OK;
    }
  }

  /** Refuses bad options before anything connects. */
  protected void checkOptions(Invocation call) {}

  protected Access access() {
    return Access.WRITE;
  }

  protected Keys keys(Log log) {
    return log.keysToWrite(access() == Access.CREATE);
  }

  /** Looks at the log, and asks if need be. */
  protected void prepare(Invocation call, Log log) {}

  protected AuditLogger.Builder configure(AuditLogger.Builder builder) {
    return builder;
  }

  protected abstract Done perform(AuditLogger audit, ProgressLine progress);

  /** Whether the problems that the logger met as it started are those that the act removes. */
  protected boolean mends() {
    return false;
  }

  protected final Optional<Checkpoint> kept() {
    return kept;
  }

  private String actor(Invocation call) {
    return Optional.ofNullable(actor)
        .or(() -> call.variable("AUDIT_ACTOR"))
        .orElse(System.getProperty("user.name"));
  }
}
