package dev.auditlog.retention;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.ledger.Verification;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.retention.internal.Administration;
import java.util.List;

/**
 * Acts on the whole log, across tenants. Each act is sealed into {@link #history()} in the
 * transaction that does it, under the actor of the current {@link AuditContext}. Thread-safe.
 *
 * <p>The acts throw {@link IntegrityException} if the ledger was tampered with, and {@link
 * KeyMissingException} if the log is signed and this logger lacks the key.
 */
public sealed interface Admin permits Administration {
  /**
   * Removes the expired entries now, and returns how many went. Unlike the background, it goes by
   * this logger's clock and retention alone.
   */
  long purge();

  /**
   * Keeps what the query's filters match, now and later, from expiring, on every node. Once this
   * returns, no purge removes such an entry, not even one that was under way.
   *
   * @throws InvalidArgumentException if a hold with other filters has the name
   */
  void placeHold(String name, AuditQuery query);

  /**
   * Ends a hold. Entries that only it was keeping expire at once.
   *
   * @throws InvalidArgumentException if no hold has the name
   */
  void releaseHold(String name);

  /** The holds in force, oldest first. */
  List<Hold> holds();

  /**
   * Destroys a person's keys, so that their encrypted fields read as erased. The entries stay.
   *
   * @param subject the person, as their entries give them for actor id or subject
   * @return how many entries still hold a name, address, user agent, details or changes of theirs
   *     in plain, which this cannot erase
   * @throws InvalidArgumentException if this logger encrypts nothing, or a hold covers an entry of
   *     theirs
   */
  long forget(String tenant, String subject);

  /** As {@link #forget(String, String)}, for entries with no tenant. */
  long forget(String subject);

  /**
   * Wraps every data key with the current master key, and returns how many needed it. It rewrites
   * no entry, and if it is cut short, running it again finishes the work.
   */
  long rewrapKeys();

  /**
   * Seals the entries that were logged without this log's signing key, which verification reports
   * as forged, and returns how many there were. Call it only when you know who wrote them.
   */
  long adoptUnsignedEntries();

  /**
   * Removes all entries of a tenant, whatever their age and with no archive, destroys its keys, and
   * returns how many entries went. The ledger still verifies. If it is cut short, or entries come
   * late, running it again finishes the work.
   *
   * @throws InvalidArgumentException if a hold covers one of its entries
   */
  long deleteTenant(String id);

  /**
   * Seals a record of exactly the damage that a verification found. Verifications then count it
   * under {@link Verification#acknowledged()} and report only new damage, and sealing, purging,
   * queries and the feed go on. Where holds may have been lost, the background purge waits for a
   * day.
   *
   * @param reason what happened, in at most 2,000 characters. It stays in the history for ever.
   * @throws InvalidArgumentException if it found nothing, or is of another log
   * @throws IntegrityException if the head or the tree's hashes are damaged: see {@link
   *     #restartLedger}
   */
  void acknowledge(Verification verification, String reason);

  /**
   * Starts the ledger anew, when its head or its hashes are beyond repair, and seals all rows again
   * as they now are. No earlier checkpoint can be checked afterwards, and every verification
   * {@linkplain Verification#restartedAt() says so}. If it is cut short, running it again finishes
   * the work.
   *
   * @param reason as for {@link #acknowledge}
   * @return how many rows it sealed again
   * @throws InvalidArgumentException if the head and the hashes are sound
   */
  long restartLedger(String reason);

  /**
   * Makes the cached totals and the index of related resources again from the entries, while
   * logging goes on. It changes no entry, and so is not in the history.
   *
   * @throws InvalidArgumentException if the store has neither
   */
  void rebuild();

  /**
   * Tries again the files that this logger's journal has set aside, and returns how many entries
   * that added. A file is removed once all of it is stored.
   */
  long replayDamagedJournal();

  /**
   * Makes a named follower go on after this position, on whichever node delivers, within seconds.
   * That also ends a stop. It changes no entry, and so is not in the history.
   *
   * @param position -1 for the beginning, or that of an entry to count as delivered
   * @throws InvalidArgumentException if no logger has registered the name, or the position lies
   *     beyond the ledger's end
   */
  void moveFollower(String name, long position);

  /** The library's record of its own acts, oldest first. Their actions start with "audit.". */
  List<AuditEntry> history();

  /**
   * Part of the {@link #history()}: at most {@code limit} records, after the first {@code offset}.
   */
  List<AuditEntry> history(long offset, int limit);
}
