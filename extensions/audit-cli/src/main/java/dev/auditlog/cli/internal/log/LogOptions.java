package dev.auditlog.cli.internal.log;

import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.retention.Retention;
import java.util.Optional;
import picocli.CommandLine.ArgGroup;

/** The options of every command that opens a log. */
public final class LogOptions {
  @ArgGroup(validate = false, order = 101, heading = "%nDatabase:%n")
  DatabaseOptions database = new DatabaseOptions();

  @ArgGroup(validate = false, order = 102, heading = "%nKeys:%n")
  KeyOptions keys = new KeyOptions();

  @ArgGroup(
      validate = false,
      order = 103,
      heading =
          "%nRetention is the application's setting. Give it here too, or expired entries%nthat are not yet purged count like any other:%n")
  RetentionOptions retention = new RetentionOptions();

  /** Reads the keys, and connects. */
  public Log open(Invocation call, Access access) {
    Keys given = keys.read(call);
    Optional<Retention> rules = retention.read(call);
    return new Log(call, Stores.open(database, access, call), given, rules);
  }

  public Optional<Retention> retention(Invocation call) {
    return retention.read(call);
  }

  public String describeRetention(Invocation call) {
    return retention.describe(call);
  }
}
