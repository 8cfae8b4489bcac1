package dev.auditlog.ledger.internal.history;

import dev.auditlog.spi.Segment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * An immutable set of ledger positions. It is a bitmap in blocks, with full blocks shared, so that
 * it stays small both for the long runs that most purges leave and for interleaved tenants.
 */
public final class Positions {
  public static final Positions NONE = new Positions(new TreeMap<>());

  private static final int BLOCK = 1 << 16;
  private static final BitSet FULL = full();

  private final NavigableMap<Long, BitSet> blocks;

  private Positions(NavigableMap<Long, BitSet> blocks) {
    this.blocks = blocks;
  }

  /** The positions from {@code first} to {@code last}, both included. */
  public record Range(long first, long last) {}

  /** Adds a position that is higher than all before it to a list of ranges. */
  public static void extend(List<Range> ranges, long position) {
    int last = ranges.size() - 1;
    if (last >= 0 && ranges.get(last).last() == position - 1) {
      ranges.set(last, new Range(ranges.get(last).first(), position));
    } else {
      ranges.add(new Range(position, position));
    }
  }

  public Positions with(List<Range> ranges) {
    if (ranges.isEmpty()) {
      return this;
    }
    NavigableMap<Long, BitSet> changed = new TreeMap<>();
    for (Range range : ranges) {
      for (long block = range.first() / BLOCK; block <= range.last() / BLOCK; block++) {
        long base = block * BLOCK;
        BitSet bits =
            changed.computeIfAbsent(
                block, key -> (BitSet) blocks.getOrDefault(key, new BitSet()).clone());
        if (!FULL.equals(bits)) {
          bits.set(
              (int) Math.max(range.first() - base, 0),
              (int) Math.min(range.last() + 1 - base, BLOCK));
          changed.put(block, FULL.equals(bits) ? FULL : bits);
        }
      }
    }
    NavigableMap<Long, BitSet> all = new TreeMap<>(blocks);
    all.putAll(changed);
    return new Positions(all);
  }

  public boolean contains(long position) {
    BitSet bits = blocks.get(position / BLOCK);
    return position >= 0 && bits != null && bits.get((int) (position % BLOCK));
  }

  /** Whether all of a segment's positions are in the set. */
  public boolean covers(Segment segment) {
    return segment.first() >= 0 && nextAbsent(segment.first()) >= segment.end();
  }

  /** The first position from this one on that is not in the set. */
  public long nextAbsent(long position) {
    long block = position / BLOCK;
    int offset = (int) (position % BLOCK);
    for (BitSet bits = blocks.get(block); bits != null; bits = blocks.get(block)) {
      offset = bits.nextClearBit(offset);
      if (offset < BLOCK) {
        break;
      }
      block++;
      offset = 0;
    }
    return block * BLOCK + offset;
  }

  /** How many of the set's positions are this one or later. */
  public long countFrom(long position) {
    long count = 0;
    for (Map.Entry<Long, BitSet> block : blocks.tailMap(position / BLOCK, true).entrySet()) {
      count +=
          block
              .getValue()
              .get((int) Math.max(0, position - block.getKey() * BLOCK), BLOCK)
              .cardinality();
    }
    return count;
  }

  /** The fewest ranges that make up the set, in order. */
  public List<Range> ranges() {
    List<Range> ranges = new ArrayList<>();
    long next = 0;
    for (Map.Entry<Long, BitSet> block : blocks.entrySet()) {
      long base = block.getKey() * BLOCK;
      while (next < base + BLOCK) {
        int offset = block.getValue().nextSetBit((int) Math.max(0, next - base));
        if (offset < 0) {
          break;
        }
        next = nextAbsent(base + offset);
        ranges.add(new Range(base + offset, next - 1));
      }
    }
    return ranges;
  }

  /** Each block's number and bits. A full block, which most old ones are, has no bytes. */
  Map<Long, byte[]> toBlocks() {
    Map<Long, byte[]> stored = new TreeMap<>();
    blocks.forEach(
        (number, bits) -> stored.put(number, FULL.equals(bits) ? new byte[0] : bits.toByteArray()));
    return stored;
  }

  static Positions ofBlocks(Map<Long, byte[]> stored) {
    NavigableMap<Long, BitSet> blocks = new TreeMap<>();
    stored.forEach(
        (number, bytes) -> blocks.put(number, bytes.length == 0 ? FULL : BitSet.valueOf(bytes)));
    return new Positions(blocks);
  }

  private static BitSet full() {
    BitSet bits = new BitSet(BLOCK);
    bits.set(0, BLOCK);
    return bits;
  }
}
