package dev.auditlog.ledger.internal.history;

import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set of ids at 16 bytes each, which shares them with the set that it was made from. Each purge
 * record makes a new one, and a busy log may list a million. Immutable.
 */
final class ReceiptIds extends AbstractSet<UUID> {
  private final List<Run> runs;
  private final int size;

  private ReceiptIds(List<Run> runs) {
    this.runs = runs.stream().filter(run -> run.size() > 0).toList();
    this.size = runs.stream().mapToInt(Run::size).sum();
  }

  static ReceiptIds of(Collection<UUID> ids) {
    return ids instanceof ReceiptIds same ? same : new ReceiptIds(List.of(new Run(ids.stream())));
  }

  ReceiptIds with(Collection<UUID> more) {
    List<Run> all = new ArrayList<>(runs);
    all.add(new Run(more.stream().filter(id -> !contains(id))));
    return new ReceiptIds(all);
  }

  /** Those that pass the test. */
  ReceiptIds only(Predicate<UUID> wanted) {
    return new ReceiptIds(
        runs.stream()
            .map(run -> run.ids().allMatch(wanted) ? run : new Run(run.ids().filter(wanted)))
            .toList());
  }

  @Override
  public boolean contains(@Nullable Object other) {
    if (other instanceof UUID id) {
      for (Run run : runs) {
        if (run.has(id)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public Iterator<UUID> iterator() {
    return runs.stream().flatMap(Run::ids).iterator();
  }

  @Override
  public int size() {
    return size;
  }

  /** Ids in order. Those of one purge lie close together, so its ends rule out most others. */
  private static final class Run {
    private final long[] halves;

    Run(Stream<UUID> ids) {
      List<UUID> sorted = ids.distinct().sorted().toList();
      halves = new long[2 * sorted.size()];
      for (int i = 0; i < sorted.size(); i++) {
        halves[2 * i] = sorted.get(i).getMostSignificantBits();
        halves[2 * i + 1] = sorted.get(i).getLeastSignificantBits();
      }
    }

    int size() {
      return halves.length / 2;
    }

    Stream<UUID> ids() {
      return IntStream.range(0, size()).mapToObj(this::at);
    }

    boolean has(UUID id) {
      int low = 0;
      int high = size() - 1;
      if (id.compareTo(at(low)) < 0 || id.compareTo(at(high)) > 0) {
        return false;
      }
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (at(middle).compareTo(id) < 0) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return at(low).equals(id);
    }

    private UUID at(int index) {
      return new UUID(halves[2 * index], halves[2 * index + 1]);
    }
  }
}
