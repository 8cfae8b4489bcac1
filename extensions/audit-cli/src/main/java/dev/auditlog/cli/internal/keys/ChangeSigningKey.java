package dev.auditlog.cli.internal.keys;

import dev.auditlog.AuditLogger;
import dev.auditlog.cli.internal.act.Act;
import dev.auditlog.cli.internal.act.Confirmation;
import dev.auditlog.cli.internal.act.Done;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.log.Keys;
import dev.auditlog.cli.internal.log.Log;
import dev.auditlog.cli.internal.log.Signatures;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.cli.internal.terminal.ProgressLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Puts a signing key on record, which no other command does to a log that has a head. */
@Command(
    name = "change-signing-key",
    header = "Signs the log with a new key from now on, or begins to sign it.",
    description =
        """
          audit-cli change-signing-key --signing-key-file new.key --signing-key-file old.key
          audit-cli change-signing-key --signing-key-file new.key --verifier-key lost.pub

        The first signing key is the new one. Give the old one too, or its verifier key if it is lost: the history has that.

        A node that lacks the new key stops sealing, and what it logs counts as forged until adopt-unsigned.
        """)
public final class ChangeSigningKey extends Act {
  @Mixin Confirmation confirmation = new Confirmation();

  private String verifierKey = "";

  @Override
  protected Keys keys(Log log) {
    Keys keys = log.keys();
    Refusal.unless(!keys.signers().isEmpty(), "Give the new key with --signing-key-file.");
    verifierKey = keys.signers().get(0).verifierKey();
    log.signatures()
        .filter(Signatures::any)
        .ifPresent(
            head -> {
              Refusal.unless(
                  !head.name(verifierKey),
                  "The log is already signed by that key. The new key comes first.");
              Refusal.unless(
                  keys.publicKeys().stream().anyMatch(head::name),
                  "The log is signed by the key "
                      + head
                      + ". Give that too, with a second --signing-key-file or with --verifier-key.");
            });
    return keys;
  }

  @Override
  protected void prepare(Invocation call, Log log) {
    confirmation.ask(
        call,
        log,
        "The log will be signed by "
            + verifierKey
            + ", and a node without that key can no longer seal.");
  }

  @Override
  protected Done perform(AuditLogger audit, ProgressLine progress) {
    Refusal.unless(
        audit.ledger().seal().isSignedBy(verifierKey),
        "The log had that key before. To go back to it, give the present signing key too.");
    return new Done(
        "The log is now signed by " + verifierKey, Json.object("verifierKey", verifierKey));
  }
}
