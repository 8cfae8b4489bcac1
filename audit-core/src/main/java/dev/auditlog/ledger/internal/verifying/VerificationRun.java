package dev.auditlog.ledger.internal.verifying;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.internal.EntryIds;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.scan.FoundRows;
import dev.auditlog.internal.scan.RelatedIndexCheck;
import dev.auditlog.internal.scan.TimeSpan;
import dev.auditlog.internal.support.Bytes;
import dev.auditlog.internal.totals.TotalsCheck;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.ledger.internal.history.Damage;
import dev.auditlog.ledger.internal.leaf.ReceiptLine;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.ledger.internal.signing.CheckpointNote;
import dev.auditlog.ledger.internal.signing.TrustedKeys;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.ledger.internal.state.StoredTree;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Segment;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One verification, from start to finish. Serves one thread, once. */
public final class VerificationRun {
  /** A write whose receipt is older than this has nearly always committed. */
  private static final Duration IN_FLIGHT = Duration.ofSeconds(2);

  /** A shorter run of purged positions is as quickly read. */
  private static final long SHORTEST_SKIP = 256;

  private final AuditStore store;
  private final TrustedKeys trust;
  private final LedgerTracker tracker;
  private final Sealer sealer;
  private final @Nullable CheckpointNote trusted;
  private final Findings findings = new Findings();
  private final UncachedHistory history;
  private final UUID horizon = EntryIds.next(Instant.now().minus(IN_FLIGHT));

  public VerificationRun(
      AuditStore store, LedgerTracker tracker, Sealer sealer, @Nullable CheckpointNote trusted) {
    this.store = store;
    this.trust = sealer.rights().trust();
    this.tracker = tracker;
    this.sealer = sealer;
    this.trusted = trusted;
    this.history = new UncachedHistory(store, trust, tracker, findings);
  }

  public VerificationResult checkAll(Ledger.Progress progress) {
    // Before the head is read, so that an honest head is no older.
    Optional<CheckpointNote> expected = tracker.expected();
    Optional<AuditException> sealingFault = trySealing();
    LedgerHead head;
    try {
      head = tracker.readHead();
    } catch (IntegrityException e) {
      findings.beyondRepair(e);
      return findings.result(null, 0, 0);
    }
    history.readAll(head);
    long historySize = history.get().size();
    List<CheckpointNote> checkpoints =
        Stream.concat(Stream.ofNullable(trusted), expected.stream()).toList();
    TreeCheck tree =
        new TreeCheck(store, history, history.get().recovery().origin(), checkpoints, findings);
    RowCheck rows = checkSegments(head, tree, progress, 0);
    checkpoints.stream()
        .filter(checkpoint -> !tree.passed(checkpoint))
        .forEach(checkpoint -> notExtended(checkpoint, head));
    long unsealed = checkSurroundings(head);

    UnlistedRowCheck strays = strays(tree, head, Instant.MIN);
    strays.checkImpossibleTimes();
    long older = strays.check(TimeSpan.ALL, receipt -> Bytes.compare(receipt, horizon) >= 0);
    if (older != rows.presentBeforeHorizon()
        || history.latest().size() != historySize
        || findings.any()) {
      strays.check(TimeSpan.ALL, receipt -> Bytes.compare(receipt, horizon) < 0);
    }
    if (sealingFault.isPresent() && !findings.anyNew()) {
      findings.beyondRepair("The ledger cannot be extended. " + sealingFault.get().getMessage());
    }
    if (!findings.anyNew()) {
      checkDerived();
    }
    progress.checked(head.size(), head.size());
    return findings.result(head, rows.present(), unsealed);
  }

  /** Only on sound rows: a damaged one would be reported again here. */
  private void checkDerived() {
    new TotalsCheck(store).faults().forEach(fault -> findings.derived(Optional.empty(), fault));
    RelatedIndexCheck.disagreeing(store)
        .forEach(
            keys ->
                keys.forEach(
                    key ->
                        findings.derived(
                            Optional.of(key.id()),
                            "The index of related resources is wrong about entry "
                                + key.id()
                                + ".")));
  }

  /** Checks what came after the trusted checkpoint; or all, if the log does not extend that. */
  public VerificationResult checkLater(Ledger.Progress progress) {
    CheckpointNote since = requireNonNull(trusted);
    LedgerState state =
        soundState()
            .filter(sound -> new StoredTree(store).isExtended(since, sound.head()))
            .orElse(null);
    if (state == null || since.size() <= state.history().recovery().origin()) {
      return checkAll(progress);
    }
    history.startFrom(state);
    TreeCheck tree = new TreeCheck(store, history, since.size(), List.of(), findings);
    // Nothing is skipped, as only the tree vouches for the later records here.
    RowCheck rows = checkSegments(state.head(), tree, progress, Long.MAX_VALUE);
    long unsealed = checkSurroundings(state.head());
    Instant time = timeOf(since);
    strays(tree, state.head(), time).check(TimeSpan.ALL.from(time), receipt -> true);
    progress.checked(state.size(), state.size());
    return findings.result(state.head(), rows.present(), unsealed);
  }

  private Optional<LedgerState> soundState() {
    try {
      return trySealing().isPresent() ? Optional.empty() : Optional.of(tracker.current());
    } catch (IntegrityException e) {
      return Optional.empty();
    }
  }

  private Optional<AuditException> trySealing() {
    try {
      sealer.seal();
    } catch (StoreUnavailableException ignored) {
      // An auditor's account may only read. If the store is really away, the next read says so.
    } catch (AuditException e) {
      return Optional.of(e);
    }
    return Optional.empty();
  }

  private RowCheck checkSegments(
      LedgerHead head, TreeCheck tree, Ledger.Progress progress, long firstSkip) {
    try (RowCheck rows = new RowCheck(store, history, horizon, findings)) {
      long reported = tree.position();
      long skipFrom = firstSkip;
      progress.checked(reported, head.size());
      Iterator<Segment> segments =
          segments(tree.position() == 0 ? Long.MIN_VALUE : tree.position(), head);
      while (segments.hasNext()) {
        Segment segment = segments.next();
        tree.add(segment).ifPresent(content -> rows.add(segment, content));
        if (tree.position() >= skipFrom) {
          skipFrom = tree.endOfPurged();
          if (skipFrom - tree.position() >= SHORTEST_SKIP
              && tree.skipToward(skipFrom, head.size())) {
            segments = segments(tree.position(), head);
            skipFrom = 0;
          }
        }
        if (segment.first() - reported >= 1000) {
          reported = segment.first();
          progress.checked(reported, head.size());
        }
      }
      rows.finish();
      tree.finish(head);
      return rows;
    }
  }

  private Iterator<Segment> segments(long from, LedgerHead head) {
    return tracker
        .tree()
        .segmentsFrom(from)
        .takeWhile(segment -> segment.first() < head.size())
        .iterator();
  }

  private void notExtended(CheckpointNote checkpoint, LedgerHead head) {
    String name =
        (trusted != null && Damage.nameOf(trusted).equals(Damage.nameOf(checkpoint))
            ? "trusted checkpoint"
            : "checkpoint that this logger has seen or was given");
    findings.notExtended(
        checkpoint,
        new LedgerState(head, history.get()).abandons(checkpoint, trust),
        checkpoint.size() > head.size()
            ? "The "
                + name
                + " has size "
                + checkpoint.size()
                + ", but the ledger only "
                + head.size()
                + ": its end was removed, or it was restored from an older copy."
            : "The ledger does not extend the "
                + name
                + " of size "
                + checkpoint.size()
                + ": it was rewritten or restored, or is another log.");
  }

  /** Returns how many entries wait to be sealed. */
  private long checkSurroundings(LedgerHead head) {
    if (trust.hasKeys() && !head.isSigned() && head.size() > 0) {
      findings.beyondRepair(
          "The ledger's head is not signed, though this logger was given a key for it.");
    }
    UnsealedCheck unsealed = new UnsealedCheck(store, tracker, findings);
    unsealed.checkDestroyedKeys(history.get());
    unsealed.checkNothingIsBeyondTheHead();
    return unsealed.checkWaitingReceipts(sealer.rights(), new LedgerState(head, history.get()));
  }

  /**
   * The tree does not cover the ids in a segment, so where one was not read, a row after this time
   * must match its hash.
   */
  private UnlistedRowCheck strays(TreeCheck tree, LedgerHead head, Instant after) {
    return new UnlistedRowCheck(
        store,
        RowLocator.trusting(
            store,
            tracker.tree(),
            history.get().recovery().origin(),
            segment -> tree.contentOf(segment, head)),
        place -> tree.skipped(place.segment()) && place.line().key().occurredAt().isAfter(after),
        findings);
  }

  private Optional<Instant> latestIfReal(SegmentContent content) {
    ReceiptLine latest = Collections.max(content.lines(), (a, b) -> Bytes.compare(a.id(), b.id()));
    return FoundRows.first(store, List.of(latest.key())).rows().stream()
        .filter(latest::matches)
        .map(Row::occurredAt)
        .findAny();
  }

  /**
   * About when a checkpoint was made: the latest entry's time in the segments on either side of it.
   */
  private Instant timeOf(CheckpointNote checkpoint) {
    List<Instant> times = new ArrayList<>();
    try {
      for (long position = checkpoint.size();
          position > 0 && times.isEmpty() && checkpoint.size() - position < SHORTEST_SKIP; ) {
        Segment segment = tracker.tree().segmentAt(position - 1);
        // Whoever could move this time forward would hide a forged row, so the latest entry must be
        // real.
        SegmentContent.read(segment).flatMap(this::latestIfReal).ifPresent(times::add);
        position = segment.first();
      }
      tracker
          .tree()
          .segmentsFrom(checkpoint.size())
          .flatMap(segment -> SegmentContent.read(segment).stream())
          .findFirst()
          .map(SegmentContent::latest)
          .ifPresent(times::add);
    } catch (IntegrityException e) {
      return Instant.EPOCH;
    }
    return times.stream().min(Instant::compareTo).orElse(Instant.EPOCH);
  }
}
