package dev.auditlog.ledger;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.ledger.internal.StoredLedger;
import java.util.Collection;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One Merkle tree (RFC 6962) over every entry and history record. Each has a position in it, from
 * zero, that never changes. Thread-safe.
 *
 * <p>Entries are sealed in the background, so no call here is needed to keep the ledger going. A
 * logger that lacks the key of a signed log seals nothing, and works with what others have sealed.
 */
public sealed interface Ledger permits StoredLedger {
  /**
   * Seals all that has committed, and returns the checkpoint for it.
   *
   * @throws IntegrityException if the ledger was tampered with, so that it must not be extended
   */
  Checkpoint seal();

  /**
   * Checks every row against the ledger, and the ledger against its checkpoint. It streams, runs
   * while others write and purge, and needs no decryption key. Damage is a result, not an
   * exception.
   */
  Verification verify();

  /** As {@link #verify()}, and checks that the ledger extends a checkpoint kept elsewhere. */
  Verification verify(Checkpoint trusted);

  /** As {@link #verify(Checkpoint)}, with progress. The checkpoint may be null. */
  Verification verify(@Nullable Checkpoint trusted, Progress progress);

  /**
   * Checks that the ledger extends a checkpoint, and reads only what was sealed after it. So it
   * does not see a change to an earlier entry, or a forged row with an earlier time: {@link
   * #verify()} does.
   */
  Verification verifySince(Checkpoint trusted);

  /** As {@link #verifySince(Checkpoint)}, with progress. Earlier positions count as checked. */
  Verification verifySince(Checkpoint trusted, Progress progress);

  /**
   * The proof that an entry or history record is in the log, sealing first if need be.
   *
   * @throws InvalidArgumentException if there is no such entry
   * @throws IntegrityException if its row is not the one that was sealed
   */
  Proof prove(UUID id);

  /**
   * The proof that the log, as it is now, extends an earlier checkpoint.
   *
   * @throws IntegrityException if it does not
   */
  ConsistencyProof proveExtends(Checkpoint older);

  /** The position of each entry, sealing first if need be. Ids with no entry are left out. */
  Map<UUID, Long> positions(Collection<UUID> ids);

  /**
   * The host's entries after a position, of all tenants, in sealed order. A follower that starts
   * from -1 and passes on {@link FeedPage#nextPosition()} gets each entry exactly once.
   *
   * @param limit from 1 to the logger's largest page size
   * @throws IntegrityException if a row was changed, or is missing and was not purged
   */
  FeedPage readAfter(long position, int limit);

  /** Hears how far a verification has come, on the verifying thread. Throw to abandon it. */
  @FunctionalInterface
  interface Progress {
    /** So many positions are checked, of so many in all. */
    void checked(long positions, long total);
  }
}
