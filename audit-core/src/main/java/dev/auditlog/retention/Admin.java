package dev.auditlog.retention;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.KeyMissingException;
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
  /** Removes the expired entries now, rather than in the background. Returns how many went. */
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

  /** The library's record of its own acts, oldest first. Their actions start with "audit.". */
  List<AuditEntry> history();

  /**
   * Part of the {@link #history()}: at most {@code limit} records, after the first {@code offset}.
   */
  List<AuditEntry> history(long offset, int limit);
}
