package dev.auditlog.transfer.internal.importing;

import dev.auditlog.transfer.internal.mapping.MappedEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Gathers candidates and hands them on, a bounded count and weight at a time. Not thread-safe. */
final class ImportBatch {
  private static final int MAX_ENTRIES = 1000;
  private static final long MAX_WEIGHT = 2 << 20;

  private final Consumer<List<MappedEntry>> next;
  private List<MappedEntry> candidates = new ArrayList<>();
  private long weight;

  ImportBatch(Consumer<List<MappedEntry>> next) {
    this.next = next;
  }

  void add(MappedEntry candidate) {
    candidates.add(candidate);
    weight += candidate.weight();
    if (candidates.size() == MAX_ENTRIES || weight >= MAX_WEIGHT) {
      flush();
    }
  }

  void flush() {
    List<MappedEntry> full = candidates;
    candidates = new ArrayList<>();
    weight = 0;
    if (!full.isEmpty()) {
      next.accept(full);
    }
  }
}
