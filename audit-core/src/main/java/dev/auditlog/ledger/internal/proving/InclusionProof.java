package dev.auditlog.ledger.internal.proving;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.internal.EntryJson;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.keys.PersonalField;
import dev.auditlog.internal.row.RowDecoder;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Proof;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.tree.Merkle;
import dev.auditlog.ledger.internal.tree.MerkleProofs;
import dev.auditlog.privacy.EncryptedField;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A leaf and its path to a checkpoint's root. */
public final class InclusionProof implements Proof {
  private static final String FORMAT = "c2sp.org/tlog-proof@v1";

  private final long position;
  private final byte[] leaf;
  private final List<byte[]> path;
  private final CheckpointNote checkpoint;

  public InclusionProof(long position, byte[] leaf, List<byte[]> path, CheckpointNote checkpoint) {
    this.position = position;
    this.leaf = leaf;
    this.path = path;
    this.checkpoint = checkpoint;
  }

  public static Proof parse(String given) {
    String form =
        "A proof must be the lines '"
            + FORMAT
            + "', 'extra' with the leaf, and 'index', then hashes, a blank line and a checkpoint.";
    ProofText text = ProofText.parse(given, 3, form);
    Require.that(text.heading().get(0).equals(FORMAT), form);
    byte[] leaf =
        Bytes.fromBase64(text.after(1, "extra", form))
            .orElseThrow(() -> new InvalidArgumentException(form));
    return new InclusionProof(
        CheckpointNote.count(text.after(2, "index", form), "A proof's index"),
        leaf,
        text.hashes(),
        text.checkpoint());
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public byte[] leaf() {
    return leaf.clone();
  }

  @Override
  public AuditEntry entry() {
    return Leaves.historyJson(leaf)
        .<AuditEntry>map(EntryJson::parse)
        .or(() -> Leaves.row(leaf).map(RowDecoder::withoutCiphertext))
        .orElseThrow(
            () ->
                new InvalidArgumentException(
                    "The proof's leaf is damaged, or in a format that this version cannot read."));
  }

  @Override
  public Set<EncryptedField> encrypted() {
    return Leaves.row(leaf).stream()
        .flatMap(row -> PersonalField.encryptedIn(row).stream())
        .map(PersonalField::field)
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public Checkpoint checkpoint() {
    return new CheckpointText(checkpoint);
  }

  @Override
  public boolean isValid(String verifierKey) {
    return checkpoint().isSignedBy(verifierKey) && isValid(checkpoint());
  }

  @Override
  public boolean isValid(Checkpoint trusted) {
    CheckpointNote tree = CheckpointText.of(Require.notNull(trusted, "trusted"));
    return MerkleProofs.includes(position, tree.size(), Merkle.leafHash(leaf), path, tree.root());
  }

  @Override
  public String toString() {
    return new ProofText(
            List.of(FORMAT, "extra " + Bytes.toBase64(leaf), "index " + position), path, checkpoint)
        .toString();
  }
}
