package dev.auditlog.ledger.internal.verifying;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.Verification;
import dev.auditlog.ledger.internal.proving.CheckpointText;
import dev.auditlog.ledger.internal.state.LedgerHead;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Collects what a verification finds, in bounded memory. Serves one thread. */
public final class Findings {
  private static final int KEPT = 1000;

  private final Set<Problem> problems = new LinkedHashSet<>();
  private long count;

  /** A problem. */
  public record Finding(Kind kind, Optional<UUID> entryId, OptionalLong position, String message)
      implements Problem {
    @Override
    public String toString() {
      return message;
    }
  }

  /** The outcome. */
  public record Result(
      List<Problem> problems,
      long problemCount,
      long size,
      long entries,
      long unsealed,
      Optional<Checkpoint> checkpoint)
      implements Verification {
    @Override
    public boolean intact() {
      return problemCount == 0;
    }

    @Override
    public String toString() {
      return intact()
          ? "Intact: "
              + entries
              + " entries in "
              + size
              + " positions"
              + (unsealed == 0 ? "." : ", and " + unsealed + " not yet sealed.")
          : "Not intact, "
              + problemCount
              + " problems: "
              + problems.subList(0, Math.min(10, problems.size()));
    }
  }

  void ledger(Problem.Kind kind, String message) {
    add(new Finding(kind, Optional.empty(), OptionalLong.empty(), message));
  }

  void ledger(IntegrityException fault) {
    ledger(Problem.Kind.LEDGER, String.valueOf(fault.getMessage()));
  }

  void at(long position, String message) {
    add(new Finding(Problem.Kind.LEDGER, Optional.empty(), OptionalLong.of(position), message));
  }

  void entry(Problem.Kind kind, UUID id, long position, String fault) {
    add(
        new Finding(
            kind,
            Optional.of(id),
            OptionalLong.of(position),
            "Entry " + id + " at position " + position + " " + fault));
  }

  void forged(UUID id, String fault) {
    add(
        new Finding(
            Problem.Kind.FORGED,
            Optional.of(id),
            OptionalLong.empty(),
            "Entry " + id + " " + fault));
  }

  Verification result(@Nullable LedgerHead head, long entries, long unsealed) {
    Optional<Checkpoint> checkpoint =
        head == null ? Optional.empty() : Optional.of(new CheckpointText(head.checkpoint()));
    return new Result(
        List.copyOf(problems),
        count,
        head == null ? 0 : head.size(),
        entries,
        unsealed,
        checkpoint);
  }

  private void add(Problem problem) {
    if (problems.size() < KEPT ? problems.add(problem) : !problems.contains(problem)) {
      count++;
    }
  }
}
