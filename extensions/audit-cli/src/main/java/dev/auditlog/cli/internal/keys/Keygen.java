package dev.auditlog.cli.internal.keys;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.auditlog.cli.internal.command.Action;
import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.PendingFile;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.log.KeyText;
import dev.auditlog.cli.internal.terminal.Json;
import dev.auditlog.ledger.SigningKey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes keys. */
@Command(
    name = "keygen",
    header = "Makes a signing key or a master key.",
    description =
        """
          audit-cli keygen --origin example.com/audit signing.key > audit.pub
          audit-cli keygen --master master.key

        The secret goes into a new file that only its owner can read, and is never printed. For a signing key it prints the verifier key, which is public and is all that an auditor needs.
        """)
public final class Keygen implements Action {
  private static final SecureRandom RANDOM = new SecureRandom();

  @Parameters(paramLabel = "FILE", description = "The key's file.")
  Path file = Path.of("");

  @Option(
      names = "--origin",
      paramLabel = "NAME",
      description = "Makes a signing key for the log of this name.")
  @Nullable String origin;

  @Option(names = "--master", description = "Makes a master key, for encrypted fields.")
  boolean master;

  @Option(
      names = "--public",
      description = "Makes nothing, and prints the verifier key of the signing key in the file.")
  boolean showPublic;

  @Override
  public int run(Invocation call) {
    Refusal.unless(
        Stream.of(origin != null, master, showPublic).filter(given -> given).count() == 1,
        "Give one of --origin NAME for a signing key, --master and --public.");
    if (showPublic) {
      return printVerifier(call, KeyText.signingKeyIn(file, "The key's file"));
    }
    Refusal.unless(!file.toString().equals("-"), "A secret is never printed. Name a file.");
    Refusal.unless(
        !Files.exists(file),
        file + " exists, and may hold the only copy of a key. Name a new file.");
    if (origin != null) {
      SigningKey key = SigningKey.generate(origin);
      key.save(file);
      return printVerifier(call, key);
    }
    byte[] key = new byte[KeyText.MASTER_KEY_BYTES];
    RANDOM.nextBytes(key);
    try (PendingFile secret = new PendingFile(file, false)) {
      secret.finish((Base64.getEncoder().encodeToString(key) + "\n").getBytes(US_ASCII));
    }
    return call.result(
        "Wrote a master key to " + file + ". Keep a copy apart from the database's backups.",
        Json.object("file", file));
  }

  private int printVerifier(Invocation call, SigningKey key) {
    return call.document(
        key.verifierKey() + "\n", Json.object("file", file, "verifierKey", key.verifierKey()));
  }
}
