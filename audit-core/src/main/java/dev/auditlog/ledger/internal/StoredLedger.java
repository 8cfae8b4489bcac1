package dev.auditlog.ledger.internal;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import dev.auditlog.internal.scan.FoundRows;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.ConsistencyProof;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.ledger.Proof;
import dev.auditlog.ledger.Verification;
import dev.auditlog.ledger.internal.feed.Feed;
import dev.auditlog.ledger.internal.leaf.Leaves;
import dev.auditlog.ledger.internal.leaf.SegmentContent;
import dev.auditlog.ledger.internal.proving.CheckpointText;
import dev.auditlog.ledger.internal.proving.ConsistencyPath;
import dev.auditlog.ledger.internal.proving.InclusionProof;
import dev.auditlog.ledger.internal.sealing.Sealer;
import dev.auditlog.ledger.internal.state.LedgerHead;
import dev.auditlog.ledger.internal.state.LedgerState;
import dev.auditlog.ledger.internal.state.LedgerTracker;
import dev.auditlog.ledger.internal.state.RowLocator;
import dev.auditlog.ledger.internal.tree.MerkleProofs;
import dev.auditlog.ledger.internal.verifying.VerificationRun;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.Row;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The ledger of one store. */
public final class StoredLedger implements Ledger {
  private final AuditStore store;

  private final LedgerTracker tracker;
  private final Sealer sealer;
  private final Feed feed;
  private final int maxPageSize;

  public StoredLedger(
      AuditStore store, LedgerTracker tracker, Sealer sealer, Feed feed, int maxPageSize) {
    this.store = store;

    this.tracker = tracker;
    this.sealer = sealer;
    this.feed = feed;
    this.maxPageSize = maxPageSize;
  }

  @Override
  public Checkpoint seal() {
    return new CheckpointText(sealer.seal().head().checkpoint());
  }

  @Override
  public Verification verify() {
    return verify(null, (positions, total) -> {});
  }

  @Override
  public Verification verify(Checkpoint trusted) {
    return verify(Require.notNull(trusted, "trusted"), (positions, total) -> {});
  }

  @Override
  public Verification verify(@Nullable Checkpoint trusted, Progress progress) {
    return new VerificationRun(
            store, tracker, sealer, trusted == null ? null : CheckpointText.of(trusted))
        .checkAll(Require.notNull(progress, "progress"));
  }

  @Override
  public Verification verifySince(Checkpoint trusted) {
    return verifySince(trusted, (positions, total) -> {});
  }

  @Override
  public Verification verifySince(Checkpoint trusted, Progress progress) {
    return new VerificationRun(
            store, tracker, sealer, CheckpointText.of(Require.notNull(trusted, "trusted")))
        .checkLater(Require.notNull(progress, "progress"));
  }

  @Override
  public Proof prove(UUID id) {
    // The row first, so that the seal covers it.
    Optional<Row> row = rows(List.of(Require.notNull(id, "id"))).stream().findAny();
    if (row.isPresent()) {
      try {
        return prove(row.get());
      } catch (IntegrityException e) {
        // A purge since the row was read takes its leaf too, and is no damage.
        if (!rows(List.of(id)).isEmpty()) {
          throw e;
        }
      }
    }
    HistoryRow record =
        store
            .read(tables -> tables.ledger().findHistory(id))
            .orElseThrow(
                () ->
                    new InvalidArgumentException(
                        "There is no entry with the id " + id + ". It may have been purged."));
    return proof(id, record.position(), Leaves.of(record), sealer.seal().head());
  }

  private Proof prove(Row row) {
    LedgerState state = sealer.seal();
    RowLocator.Place place =
        RowLocator.within(store, tracker.tree(), state).locate(List.of(row)).places().get(row.id());
    if (place == null) {
      throw new IntegrityException(
          "Entry "
              + row.id()
              + " is not sealed, or its segment is damaged. Run ledger().verify(), and see health().");
    }
    return proof(row.id(), place.position(), Leaves.of(row), state.head());
  }

  @Override
  public ConsistencyProof proveExtends(Checkpoint older) {
    long size = Require.notNull(older, "older").size();
    LedgerHead head = sealer.seal().head();
    List<byte[]> hashes =
        size == 0 || size > head.size()
            ? List.of()
            : MerkleProofs.consistency(size, head.size(), tracker.tree()::hash);
    ConsistencyProof proof = new ConsistencyPath(size, hashes, head.checkpoint());
    if (!proof.isValid(older)) {
      throw tracker
          .tree()
          .distrust(
              "The ledger does not extend the checkpoint of size "
                  + size
                  + ". Run ledger().verify(checkpoint).");
    }
    return proof;
  }

  @Override
  public Map<UUID, Long> positions(Collection<UUID> ids) {
    List<UUID> asked =
        Require.notNull(ids, "ids").stream()
            .map(id -> Require.notNull(id, "An id"))
            .distinct()
            .toList();
    Map<UUID, Long> positions = new LinkedHashMap<>();

    RowLocator locator =
        RowLocator.trusting(
            store, tracker.tree(), tracker.history().recovery().origin(), SegmentContent::read);
    List<Row> references = FoundRows.references(store, keysOf(asked));
    Map<UUID, RowLocator.Place> places = placesOf(locator.locate(references));
    if (places.size() < references.size()) {
      sealer.seal();
      places = placesOf(locator.locate(references));
    }
    sealer.makeDurable(
        places.values().stream().mapToLong(place -> place.position() + 1).max().orElse(0));
    for (UUID id : asked) {
      RowLocator.Place place = places.get(id);
      if (place != null) {
        positions.put(id, place.position());
      }
    }
    return Collections.unmodifiableMap(positions);
  }

  @Override
  public FeedPage readAfter(long position, int limit) {
    Require.that(
        position >= -1, "position must be -1, to start, or the nextPosition() of an earlier page.");
    Require.that(
        limit >= 1 && limit <= maxPageSize, "limit must be from 1 to " + maxPageSize + ".");
    LedgerState state = sealer.seal();
    Require.that(
        position < state.size(),
        "position lies beyond the ledger's end, at "
            + (state.size() - 1)
            + ". It is from another log, or this one was restored from an older copy.");
    return feed.readAfter(state, position, limit, row -> true);
  }

  private List<Row> rows(List<UUID> ids) {
    return store.read(tables -> tables.entries().find(keysOf(ids)));
  }

  private static List<EntryKey> keysOf(List<UUID> ids) {
    return ids.stream().flatMap(id -> EntryKey.of(id).stream()).toList();
  }

  private Proof proof(UUID id, long position, byte[] leaf, LedgerHead head) {
    List<byte[]> path =
        position >= 0 && position < head.size()
            ? MerkleProofs.inclusion(position, head.size(), tracker.tree()::hash)
            : List.of();
    Proof proof = new InclusionProof(position, leaf, path, head.checkpoint());
    if (!proof.isValid(proof.checkpoint())) {
      throw tracker
          .tree()
          .distrust(
              "Entry "
                  + id
                  + " at position "
                  + position
                  + " is not what was sealed. Run ledger().verify().");
    }
    return proof;
  }

  private static Map<UUID, RowLocator.Place> placesOf(RowLocator.Located located) {
    if (!located.unreadable().isEmpty()) {
      throw new IntegrityException(
          "The segment at position "
              + Collections.min(located.unreadable().values())
              + " is damaged. Run ledger().verify().");
    }
    return located.places();
  }
}
