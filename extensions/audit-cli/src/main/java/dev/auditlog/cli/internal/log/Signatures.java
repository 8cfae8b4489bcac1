package dev.auditlog.cli.internal.log;

import dev.auditlog.ledger.Checkpoint;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

/**
 * Whose signatures a checkpoint claims to have. That tells a wrong key, which it does not name,
 * from a false signature, which is damage.
 *
 * @param signers each as {@code name+id}, which is how its verifier key begins
 */
public record Signatures(List<String> signers) {
  private static final int ID_BYTES = 4;

  /**
   * In a C2SP note they follow the blank line, each as a dash, a name, and the id and signature.
   */
  public static Signatures on(Checkpoint checkpoint) {
    String note = checkpoint.toString();
    int blank = note.lastIndexOf("\n\n");
    return new Signatures(
        (blank < 0 ? "" : note.substring(blank + 2))
            .lines()
            .map(line -> line.split(" ", 3))
            .map(
                parts ->
                    parts[1]
                        + "+"
                        + HexFormat.of()
                            .formatHex(Base64.getDecoder().decode(parts[2]), 0, ID_BYTES))
            .toList());
  }

  public boolean any() {
    return !signers.isEmpty();
  }

  public boolean name(String verifierKey) {
    return signers.stream().anyMatch(signer -> verifierKey.startsWith(signer + "+"));
  }

  @Override
  public String toString() {
    return String.join(" and ", signers);
  }
}
