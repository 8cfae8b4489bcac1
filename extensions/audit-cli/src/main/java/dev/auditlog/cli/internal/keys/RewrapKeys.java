package dev.auditlog.cli.internal.keys;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Confirmation;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.log.Keys;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import dev.auditlog.cli.internal.terminal.Words;
import dev.auditlog.privacy.EncryptedField;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Moves the data keys to a new master key. */
@Command(
    name = "rewrap-keys",
    header = "Moves all data keys to a new master key.",
    description =
        """
          audit-cli rewrap-keys --master-key-file 2026-02=new.key --master-key-file 2026-01=old.key

        The first master key is the new one. Run it when every node encrypts with that key, under the same id, and has an empty journal. It rewrites no entry, and can be run again if it is cut short.
        """)
public final class RewrapKeys extends Act {
  @Mixin Confirmation confirmation = new Confirmation();

  @Override
  protected Keys keys(Log log) {
    Refusal.unless(
        !log.keys().masters().isEmpty(),
        "Give the new master key and then the old one, each with --master-key-file ID=FILE.");
    // Nothing is logged, so any field will do.
    return super.keys(log).encrypting(EncryptedField.IP);
  }

  @Override
  protected void prepare(Invocation call, Log log) {
    // The master keys are checked before the question.
    log.reader(builder -> builder).close();
    confirmation.ask(
        call,
        log,
        "Only the master key '"
            + log.keys().masters().get(0).id()
            + "' will open the encrypted fields, so every node must have it under that id.");
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    long moved = audit.admin().rewrapKeys();
    return new Done(
        "Moved " + Words.count(moved, "data key") + ".", Json.object("rewrapped", moved));
  }
}
