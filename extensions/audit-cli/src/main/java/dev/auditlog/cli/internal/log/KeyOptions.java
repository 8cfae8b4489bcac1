package dev.auditlog.cli.internal.log;

import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.command.Spelling;
import dev.auditlog.privacy.EncryptedField;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Where the keys are. */
final class KeyOptions {
  @Option(
      names = "--verifier-key",
      paramLabel = "KEY",
      description =
          "The public key of a signed log, or a file with it. Repeatable. Or set AUDIT_VERIFIER_KEY.")
  List<String> verifierKeys = new ArrayList<>();

  @Option(
      names = "--signing-key-file",
      paramLabel = "FILE",
      description = "Needed to write to a signed log. Repeatable. Or set AUDIT_SIGNING_KEY.")
  List<Path> signingKeyFiles = new ArrayList<>();

  @Option(
      names = "--master-key-file",
      paramLabel = "[ID=]FILE",
      description =
          "Opens encrypted fields: 32 bytes in Base64. The id is \"default\" unless given. Repeatable, newest first. Or set AUDIT_MASTER_KEY and AUDIT_MASTER_KEY_ID.")
  List<String> masterKeyFiles = new ArrayList<>();

  @Option(
      names = "--encrypted",
      paramLabel = "FIELD",
      split = ",",
      description =
          "What the application encrypts: none, or some of ip, user-agent, actor-name, resource-name, details and changes. A filter on those is refused, and import encrypts them.")
  List<String> encrypted = new ArrayList<>();

  Keys read(Invocation call) {
    Keys keys =
        new Keys(
            KeyText.verifierKeys(verifierKeys, call),
            KeyText.signingKeys(signingKeyFiles, call),
            KeyText.masterKeys(masterKeyFiles, call),
            encrypted.isEmpty() ? Optional.empty() : Optional.of(fields().toList()));
    Refusal.unless(
        fields().findAny().isEmpty() || !keys.masters().isEmpty(),
        "--encrypted needs the master key. Give it with --master-key-file.");
    return keys;
  }

  private Stream<EncryptedField> fields() {
    return encrypted.equals(List.of("none"))
        ? Stream.empty()
        : encrypted.stream()
            .map(name -> Spelling.constant(EncryptedField.class, name, "--encrypted"));
  }
}
