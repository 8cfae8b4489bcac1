package dev.auditlog.transfer.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Gathers candidates and hands them on, a bounded count and weight at a time. Not thread-safe. */
final class Batch {
  private static final int MAX_ENTRIES = 1000;
  private static final long MAX_WEIGHT = 2 << 20;

  private final Consumer<List<Candidate>> next;
  private List<Candidate> candidates = new ArrayList<>();
  private long weight;

  Batch(Consumer<List<Candidate>> next) {
    this.next = next;
  }

  void add(Candidate candidate) {
    candidates.add(candidate);
    weight += candidate.entry().weight();
    if (candidates.size() == MAX_ENTRIES || weight >= MAX_WEIGHT) {
      flush();
    }
  }

  void flush() {
    List<Candidate> full = candidates;
    candidates = new ArrayList<>();
    weight = 0;
    if (!full.isEmpty()) {
      next.accept(full);
    }
  }
}
