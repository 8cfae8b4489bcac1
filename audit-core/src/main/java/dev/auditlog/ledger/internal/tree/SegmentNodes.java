package dev.auditlog.ledger.internal.tree;

import dev.auditlog.entry.internal.Sha256;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.spi.Segment;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The hashes that a segment keeps for ever: each subtree that covers part of it, followed by the
 * ancestors that this one completes.
 *
 * <p>They are all that a proof about any other segment can need of this one, so its leaves can go
 * when its entries are purged. They are also far fewer than a frontier: two, on average, for a
 * segment of one leaf.
 */
public record SegmentNodes(byte[] bytes, Frontier after) {
  /** The nodes of a segment that extends the frontier. */
  public static SegmentNodes of(Frontier before, long end, Function<Subtree, byte[]> cover) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Frontier after = before.extendTo(end, cover, bytes::writeBytes);
    return new SegmentNodes(bytes.toByteArray(), after);
  }

  public static SegmentNodes of(Frontier before, List<byte[]> leaves) {
    return of(before, before.size() + leaves.size(), over(before.size(), leaves));
  }

  /** Computes subtrees from leaves that start at a position. */
  public static Function<Subtree, byte[]> over(long first, List<byte[]> leaves) {
    return subtree ->
        Merkle.perfect(
            leaves.subList((int) (subtree.first() - first), (int) (subtree.end() - first)));
  }

  /**
   * The nodes that one segment over these positions would have, from those that a tree has stored.
   */
  public static byte[] stored(long first, long end, Function<Subtree, byte[]> tree) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    kept(first, end).stream().map(tree).forEach(bytes::writeBytes);
    return bytes.toByteArray();
  }

  /** A stored segment's nodes, by subtree. */
  public static Map<Subtree, byte[]> read(Segment segment) {
    List<Subtree> kept = segment.first() < 0 ? List.of() : kept(segment.first(), segment.end());
    if (kept.isEmpty() || segment.nodes().length != kept.size() * Sha256.LENGTH) {
      throw new IntegrityException(
          "The hashes of the segment at position " + segment.first() + " do not fit its size.");
    }
    ByteBuffer in = ByteBuffer.wrap(segment.nodes());
    Map<Subtree, byte[]> nodes = new HashMap<>();
    kept.forEach(subtree -> nodes.put(subtree, Bytes.get(in, Sha256.LENGTH)));
    return nodes;
  }

  private static List<Subtree> kept(long first, long end) {
    List<Subtree> kept = new ArrayList<>();
    for (Subtree subtree : Subtree.covering(first, end)) {
      kept.add(subtree);
      for (Subtree node = subtree; node.completesParent(); node = node.parent()) {
        kept.add(node.parent());
      }
    }
    return kept;
  }
}
