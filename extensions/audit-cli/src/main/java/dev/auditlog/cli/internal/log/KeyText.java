package dev.auditlog.cli.internal.log;

import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.cli.internal.command.SmallFile;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.MasterKey;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads keys from files, or from the environment if no file is named. A message shows neither a
 * file's content nor its path, since people put the key where the path belongs.
 */
public final class KeyText {
  public static final int MASTER_KEY_BYTES = 32;

  private static final String DEFAULT_ID = "default";
  private static final Pattern VERIFIER_KEY = Pattern.compile("[^+\\s]+\\+[0-9a-f]{8}\\+\\S+");

  private KeyText() {}

  /** Each value is a key, or a file that holds one. */
  public static List<String> verifierKeys(List<String> given, Invocation call) {
    return (given.isEmpty() ? call.variable("AUDIT_VERIFIER_KEY").stream() : given.stream())
        .map(KeyText::verifierKey)
        .toList();
  }

  static List<SigningKey> signingKeys(List<Path> files, Invocation call) {
    return files.isEmpty()
        ? call
            .variable("AUDIT_SIGNING_KEY")
            .map(text -> signingKey(text, "AUDIT_SIGNING_KEY"))
            .stream()
            .toList()
        : files.stream().map(file -> signingKeyIn(file, "The file of --signing-key-file")).toList();
  }

  public static SigningKey signingKeyIn(Path file, String name) {
    return signingKey(SmallFile.read(file, name), name);
  }

  static List<MasterKey> masterKeys(List<String> files, Invocation call) {
    String id = call.variable("AUDIT_MASTER_KEY_ID").orElse(DEFAULT_ID);
    return files.isEmpty()
        ? call
            .variable("AUDIT_MASTER_KEY")
            .map(text -> masterKey(id, text, "AUDIT_MASTER_KEY"))
            .stream()
            .toList()
        : files.stream().map(KeyText::masterKeyIn).toList();
  }

  private static String verifierKey(String given) {
    boolean inline = given.startsWith("PRIVATE+") || VERIFIER_KEY.matcher(given.strip()).matches();
    String key =
        (inline
                ? given
                : SmallFile.read(
                    Path.of(given),
                    "--verifier-key is no key of the form name+id+key, and as a file it"))
            .strip();
    Refusal.unless(
        !key.startsWith("PRIVATE+"),
        "--verifier-key was given the private key. \"keygen --public FILE\" prints its public half.");
    Refusal.unless(
        VERIFIER_KEY.matcher(key).matches(),
        "The file of --verifier-key must hold one key of the form name+id+key, as keygen prints it.");
    return key;
  }

  private static SigningKey signingKey(String text, String name) {
    return Refusal.blaming(name, () -> SigningKey.parse(text));
  }

  private static MasterKey masterKeyIn(String given) {
    int sign = given.indexOf('=');
    String name = "The file of --master-key-file";
    Refusal.unless(
        sign != 0 && sign < given.length() - 1,
        "--master-key-file takes FILE or ID=FILE, and never the key itself.");
    return masterKey(
        sign < 0 ? DEFAULT_ID : given.substring(0, sign),
        SmallFile.read(Path.of(given.substring(sign + 1)), name),
        name);
  }

  private static MasterKey masterKey(String id, String text, String name) {
    String form = name + " must hold 32 bytes in Base64, as \"keygen --master\" writes them.";
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(text.strip());
    } catch (IllegalArgumentException e) {
      throw new Refusal(form);
    }
    Refusal.unless(bytes.length == MASTER_KEY_BYTES, form);
    return MasterKey.of(id, bytes);
  }
}
