package dev.auditlog.ledger.internal.proving;

import dev.auditlog.error.internal.Require;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.ConsistencyProof;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.tree.Frontier;
import dev.auditlog.ledger.internal.tree.MerkleProofs;
import java.util.Arrays;
import java.util.List;

/** The hashes that lead from an older root to a checkpoint's. */
public final class ConsistencyPath implements ConsistencyProof {
  private final long olderSize;
  private final List<byte[]> hashes;
  private final CheckpointNote checkpoint;

  public ConsistencyPath(long olderSize, List<byte[]> hashes, CheckpointNote checkpoint) {
    this.olderSize = olderSize;
    this.hashes = hashes;
    this.checkpoint = checkpoint;
  }

  public static ConsistencyProof parse(String given) {
    String form =
        "A consistency proof must be the line 'old' with a size, then hashes, a blank line and a checkpoint.";
    ProofText text = ProofText.parse(given, 1, form);
    return new ConsistencyPath(
        CheckpointNote.count(text.after(0, "old", form), "A proof's old size"),
        text.hashes(),
        text.checkpoint());
  }

  @Override
  public Checkpoint checkpoint() {
    return new CheckpointText(checkpoint);
  }

  @Override
  public boolean isValid(Checkpoint older) {
    CheckpointNote tree = CheckpointText.of(Require.notNull(older, "older"));
    if (tree.size() != olderSize) {
      return false;
    }
    return olderSize == 0
        ? hashes.isEmpty() && Arrays.equals(tree.root(), Frontier.EMPTY.root())
        : MerkleProofs.consistent(
            olderSize, checkpoint.size(), tree.root(), checkpoint.root(), hashes);
  }

  @Override
  public String toString() {
    return new ProofText(List.of("old " + olderSize), hashes, checkpoint).toString();
  }
}
