package dev.auditlog.cli.internal.ledger;

import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.command.SmallFile;
import dev.auditlog.cli.internal.log.KeyText;
import dev.auditlog.cli.internal.log.Signatures;
import dev.auditlog.cli.internal.reading.EntrySheet;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.ConsistencyProof;
import dev.auditlog.ledger.Proof;
import dev.auditlog.privacy.EncryptedField;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks a proof against a key or a checkpoint that the user trusts. */
@Command(
    name = "check-proof",
    header = "Checks a proof, with no database.",
    description =
        """
          audit-cli check-proof entry.proof --verifier-key audit.pub
          audit-cli check-proof since.proof --checkpoint kept.txt

        It exits with 0 and prints the entry if the proof holds, and with 1 if not. Get the key or the checkpoint from somewhere else than the proof.
        """)
public final class CheckProof implements Action {
  @Parameters(paramLabel = "FILE", description = "What prove or the viewer gave.")
  Path file = Path.of("");

  @Option(
      names = "--verifier-key",
      paramLabel = "KEY",
      description =
          "The log's public key, or a file with it. Repeatable. Or set AUDIT_VERIFIER_KEY.")
  List<String> verifierKeys = new ArrayList<>();

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description =
          "A checkpoint that you trust: for an entry, one of the proof's own size; for a proof from --extends, the older one.")
  @Nullable Path checkpoint;

  @Override
  public int run(Invocation call) {
    List<String> keys = KeyText.verifierKeys(verifierKeys, call);
    Optional<Checkpoint> trusted = Optional.ofNullable(checkpoint).map(SmallFile::checkpoint);
    String name = "The proof " + file;
    String text = SmallFile.read(file, name);
    Refusal.unless(
        text.strip().startsWith("old ") || text.strip().startsWith("c2sp.org/"),
        file + " is no proof. Give what prove or the viewer wrote.");
    return text.strip().startsWith("old ")
        ? checkConsistency(
            call, Refusal.blaming(name, () -> ConsistencyProof.parse(text)), keys, trusted)
        : checkInclusion(call, Refusal.blaming(name, () -> Proof.parse(text)), keys, trusted);
  }

  private static int checkInclusion(
      Invocation call, Proof proof, List<String> keys, Optional<Checkpoint> trusted) {
    Refusal.unless(
        !keys.isEmpty() || trusted.isPresent(),
        "A proof shows nothing by itself. Give --verifier-key, or --checkpoint with one that you trust.");
    Checkpoint head = proof.checkpoint();
    trusted.ifPresent(
        given ->
            Refusal.unless(
                given.size() == head.size(),
                "The proof leads to a checkpoint of size "
                    + head.size()
                    + ", and yours has size "
                    + given.size()
                    + ". Give one of that size, or --verifier-key alone."));
    // The result quotes the proof's own checkpoint, so that must be the trusted one in all it says.
    if (!isSigned(head, keys)
        || !proof.isValid(head)
        || !trusted
            .map(given -> given.origin().equals(head.origin()) && proof.isValid(given))
            .orElse(true)) {
      return invalid(call);
    }
    List<EncryptedField> encrypted = proof.encrypted().stream().sorted().toList();
    call.result(
        "The proof is valid: this entry is at position "
            + proof.position()
            + " of "
            + head.origin()
            + ".",
        Json.object(
            "valid",
            true,
            "origin",
            head.origin(),
            "size",
            head.size(),
            "position",
            proof.position(),
            "entry",
            proof.entry(),
            "encrypted",
            encrypted));
    if (!call.json()) {
      EntrySheet.print(proof.entry(), call.terminal());
      if (!encrypted.isEmpty()) {
        call.terminal().print("Encrypted, and so not shown: " + encrypted);
      }
    }
    return OK;
  }

  private static int checkConsistency(
      Invocation call, ConsistencyProof proof, List<String> keys, Optional<Checkpoint> trusted) {
    Checkpoint older =
        trusted.orElseThrow(
            () ->
                new Refusal(
                    "This proof shows that a log extends an older checkpoint. Give that with --checkpoint."));
    Refusal.unless(
        proof.toString().startsWith("old " + older.size() + "\n"),
        "The proof starts from another checkpoint than yours, which has size "
            + older.size()
            + ".");
    Checkpoint head = proof.checkpoint();
    if (!isSigned(head, keys) || !proof.isValid(older)) {
      return invalid(call);
    }
    return call.result(
        "The proof is valid: the checkpoint of size "
            + head.size()
            + " extends yours of size "
            + older.size()
            + "."
            + (keys.isEmpty() ? " Its signature was not checked." : ""),
        Json.object(
            "valid", true, "origin", head.origin(), "size", head.size(), "checkpoint", head));
  }

  /** True also if there is no key to check with. */
  private static boolean isSigned(Checkpoint head, List<String> keys) {
    if (keys.isEmpty() || keys.stream().anyMatch(head::isSignedBy)) {
      return true;
    }
    Signatures claimed = Signatures.on(head);
    Refusal.unless(
        claimed.any(),
        "The proof is not signed, so a key cannot check it. Use --checkpoint alone.");
    Refusal.unless(
        keys.stream().anyMatch(claimed::name),
        "The proof is signed by the key "
            + claimed
            + ", which is not the one given. Check the key: if it is right, the proof is not from that log.");
    return false;
  }

  private static int invalid(Invocation call) {
    call.result(
        "The proof is NOT valid: it was changed, or is from another log.",
        Json.object("valid", false));
    return NOT_INTACT;
  }
}
