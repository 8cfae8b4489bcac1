package dev.auditlog.ledger.internal.verifying;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.internal.history.Damage;
import dev.auditlog.ledger.internal.history.History;
import dev.auditlog.ledger.internal.history.Positions;
import dev.auditlog.ledger.internal.history.Recovery;
import dev.auditlog.ledger.internal.proving.CheckpointText;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Segment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Collects what a verification finds, in bounded memory, and tells new damage from what has been
 * acknowledged. Serves one thread.
 */
public final class Findings {
  private static final int KEPT = 1000;

  /** How many findings one acknowledgement can name. A run of missing entries counts as one. */
  private static final int NAMED = 100_000;

  private final List<Problem> problems = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private final List<Positions.Range> missing = new ArrayList<>();
  private final Damage named =
      new Damage(
          Positions.NONE, new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
  private final Set<Long> lostRecords = new HashSet<>();
  private History history = History.EMPTY;
  private @Nullable String beyondRepair;
  private long count;
  private long acknowledged;

  /** A problem. */
  public record Finding(Kind kind, Optional<UUID> entryId, OptionalLong position, String message)
      implements Problem {
    @Override
    public String toString() {
      return message;
    }
  }

  /** Says what has been acknowledged. Until then, nothing has. */
  void judgeBy(History sound) {
    history = sound;
  }

  boolean any() {
    return count + acknowledged > 0;
  }

  boolean anyNew() {
    return count > 0;
  }

  /** Damage to the head or to the tree's own hashes. */
  void beyondRepair(String message) {
    beyondRepair(OptionalLong.empty(), Problem.Kind.LEDGER, message);
  }

  void beyondRepair(IntegrityException fault) {
    beyondRepair(String.valueOf(fault.getMessage()));
  }

  void beyondRepair(OptionalLong position, Problem.Kind kind, String message) {
    beyondRepair = beyondRepair == null ? message : beyondRepair;
    if (isFirst(message)) {
      add(new Finding(kind, Optional.empty(), position, message), false);
    }
  }

  void notExtended(CheckpointNote checkpoint, boolean abandoned, String message) {
    String name = Damage.nameOf(checkpoint);
    if (isFirst(name)
        && add(
            new Finding(Problem.Kind.INCONSISTENT, Optional.empty(), OptionalLong.empty(), message),
            abandoned)) {
      named.checkpoints().add(name);
    }
  }

  void lostRecord(long number, boolean onRecord) {
    if (lostRecords.add(number)) {
      add(
          new Finding(
              Problem.Kind.LEDGER,
              Optional.empty(),
              OptionalLong.empty(),
              "History record "
                  + number
                  + " is not the one that was sealed: it was changed or removed."),
          onRecord);
    }
  }

  /** Damage that its message names exactly, and that nothing else depends on. */
  void harmless(Problem.Kind kind, OptionalLong position, String message) {
    marked(
        new Finding(kind, Optional.empty(), position, message),
        Damage.markOf(message.getBytes(UTF_8)));
  }

  /**
   * A fault in what can be made again from the rows. It is to be mended, so no acknowledgement
   * names it.
   */
  void derived(Optional<UUID> id, String message) {
    add(
        new Finding(
            Problem.Kind.DERIVED,
            id,
            OptionalLong.empty(),
            message + " admin().rebuild() mends that."),
        false);
  }

  /** A segment whose entries can no longer be checked. */
  void lostSegment(Segment segment, String message) {
    if (add(
            new Finding(
                Problem.Kind.LEDGER, Optional.empty(), OptionalLong.of(segment.first()), message),
            history.damage().missing().covers(segment))
        && hasRoom()
        && segment.first() >= 0
        && segment.size() > 0) {
      missing.add(new Positions.Range(segment.first(), segment.end() - 1));
    }
  }

  void missing(UUID id, long position) {
    boolean onRecord =
        history.damage().missing().contains(position)
            || history.purges().damagedRows().contains(id);
    if (add(
            about(Problem.Kind.MISSING, id, position, "is missing, and no purge accounts for it."),
            onRecord)
        && hasRoom()) {
      Positions.extend(missing, position);
    }
  }

  void altered(Row row, long position) {
    marked(
        about(Problem.Kind.ALTERED, row.id(), position, "was changed after it was sealed."), row);
  }

  void lostKey(UUID id, long position, UUID key) {
    Finding finding =
        about(
            Problem.Kind.KEY,
            id,
            position,
            "needs data key "
                + key
                + ", which is gone or filed under someone else, though no erasure names it.");
    if (isFirst(finding.message)
        && add(finding, history.damage().keys().contains(key))
        && hasRoom()) {
      named.keys().add(key);
    }
  }

  /** A row that the ledger does not vouch for. */
  void unlisted(Problem.Kind kind, Row row, String fault) {
    marked(about(kind, row.id(), fault), row);
  }

  void impossibleTime(UUID id) {
    marked(
        about(Problem.Kind.FORGED, id, "has a time outside the years 1970 to 9999."),
        Damage.markOf(Bytes.of(id)));
  }

  /** A line of a receipt that may not be sealed, and the row that names that receipt, if any. */
  void refused(Receipt receipt, UUID id, @Nullable Row row, String fault) {
    Finding finding = about(Problem.Kind.FORGED, id, fault);
    if (row == null || !history.damage().includes(receipt)) {
      if (marked(finding, Damage.markOf(receipt)) && row != null) {
        name(row);
      }
    } else {
      marked(finding, row);
    }
  }

  void malformed(Receipt receipt) {
    marked(
        new Finding(
            Problem.Kind.FORGED,
            Optional.empty(),
            OptionalLong.empty(),
            "Receipt " + receipt.id() + " is malformed, and cannot be sealed."),
        Damage.markOf(receipt));
  }

  VerificationResult result(@Nullable LedgerHead head, long entries, long unsealed) {
    acknowledged += history.damage().checkpoints().stream().filter(this::isFirst).count();
    Optional<Instant> restartedAt =
        Optional.ofNullable(history.recovery().restart()).map(Recovery.Restart::at);
    return new VerificationResult(
        List.copyOf(problems),
        count,
        acknowledged + restartedAt.stream().count(),
        restartedAt,
        head == null ? 0 : head.size(),
        entries,
        unsealed,
        Optional.ofNullable(head).map(read -> new CheckpointText(read.checkpoint())),
        new Damage(
            Positions.NONE.with(missing),
            named.marks(),
            named.entries(),
            named.keys(),
            named.checkpoints()),
        lostRecords,
        Optional.ofNullable(beyondRepair));
  }

  private static Finding about(Problem.Kind kind, UUID id, long position, String fault) {
    return new Finding(
        kind,
        Optional.of(id),
        OptionalLong.of(position),
        "Entry " + id + " at position " + position + " " + fault);
  }

  private static Finding about(Problem.Kind kind, UUID id, String fault) {
    return new Finding(kind, Optional.of(id), OptionalLong.empty(), "Entry " + id + " " + fault);
  }

  /** A row's mark covers all that it now holds, so that a further change is new damage. */
  private void marked(Finding finding, Row row) {
    if (marked(finding, Damage.markOf(row))) {
      name(row);
    }
  }

  /** Tells whether it is new, and named. */
  private boolean marked(Finding finding, String mark) {
    boolean isNew =
        isFirst(finding.message + mark)
            && add(finding, history.damage().marks().contains(mark))
            && hasRoom();
    if (isNew) {
      named.marks().add(mark);
    }
    return isNew;
  }

  private void name(Row row) {
    named.marks().add(Damage.markOf(row));
    named.entries().add(row.id());
  }

  /** Two checks can come upon the same thing. */
  private boolean isFirst(String finding) {
    return seen.size() < 2 * KEPT ? seen.add(finding) : !seen.contains(finding);
  }

  /** Tells whether the finding is new. */
  private boolean add(Finding finding, boolean onRecord) {
    if (onRecord) {
      acknowledged++;
    } else if (count++ < KEPT) {
      problems.add(finding);
    }
    return !onRecord;
  }

  private boolean hasRoom() {
    return missing.size() + named.marks().size() + named.keys().size() < NAMED;
  }
}
