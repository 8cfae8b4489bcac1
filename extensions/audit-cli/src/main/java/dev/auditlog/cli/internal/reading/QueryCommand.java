package dev.auditlog.cli.internal.reading;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.log.Access;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.log.LogOptions;
import dev.auditlog.query.AuditQuery;
import picocli.CommandLine.Mixin;

/** A command that reads the entries that a filter finds. */
public abstract class QueryCommand implements Action {
  @Mixin protected Filter filter = new Filter();
  @Mixin protected LogOptions options = new LogOptions();

  @Override
  public final int run(Invocation call) {
    filter.requireNoStrayOption();
    checkOptions();
    try (Log log = options.open(call, Access.READ)) {
      return log.read(
          audit -> {
            read(call, audit, filter.on(audit));
            return OK;
          });
    }
  }

  /** Refuses bad options before anything connects. */
  protected void checkOptions() {}

  protected abstract void read(Invocation call, AuditLogger audit, AuditQuery query);

  /** Call it once the reading has worked, so that a fault stays the only line. */
  protected final void noteRetention(Invocation call) {
    if (options.retention(call).isEmpty() && call.terminal().flush()) {
      call.note(
          "Note: Retention is the application's setting. Without --retention, expired entries show until they are purged.");
    }
  }
}
