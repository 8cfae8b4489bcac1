package dev.auditlog.query;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.internal.CheckReturnValue;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.query.internal.Query;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which entries to read, and in what order. Immutable and thread-safe: each filter returns a new
 * query, and only the finishers, from {@link #page} on, go to the database.
 *
 * <p>Every filter narrows and none widens, so a query is also a permission: code that is handed
 * {@code query.tenant("a")} can reach no other tenant. Several values in one call mean "any of",
 * and none matches nothing. No finisher sees an entry that has expired.
 *
 * <p>A null or otherwise bad argument throws {@link InvalidArgumentException} at once, as does a
 * filter on an encrypted field. A finisher throws {@link StoreUnavailableException} if the database
 * does not answer.
 */
@CheckReturnValue
public sealed interface AuditQuery permits Query {
  /** Entries of this tenant, which must not be blank. */
  AuditQuery tenant(String id);

  /** Entries that have no tenant. */
  AuditQuery withoutTenant();

  /** Entries by any of these actors. */
  AuditQuery actor(String... ids);

  /** Entries that hold this person's data. */
  AuditQuery subject(String id);

  /** Entries with any of these actions. */
  AuditQuery action(String... actions);

  /** Entries of any of these modules. */
  AuditQuery module(String... names);

  /** Entries with any of these outcomes. */
  AuditQuery outcome(Outcome... outcomes);

  /** Entries about resources of this type. */
  AuditQuery resourceType(String type);

  /** Entries about this resource. */
  AuditQuery resource(String type, String id);

  /** Entries that this request caused. */
  AuditQuery requestId(String id);

  /** Entries made with this API key or session. */
  AuditQuery credential(String id);

  /** Entries from any of these addresses, exactly as they were logged. */
  AuditQuery ip(String... addresses);

  /** Entries in which any of these really acted. */
  AuditQuery impersonator(String... ids);

  /** Entries of this changeset. */
  AuditQuery changeset(String id);

  /** Entries about this resource, or with it among their related ones. */
  AuditQuery involving(String type, String id);

  /**
   * Entries that also match at least one of these queries of the same logger. Only their filters
   * count, in this query's zone unless they set their own.
   */
  AuditQuery anyOf(AuditQuery... alternatives);

  /**
   * Entries that do not match this query, read as by {@link #anyOf}. An entry that lacks a field
   * matches no filter on it, and so stays.
   */
  AuditQuery except(AuditQuery excluded);

  /**
   * Entries that match what a person typed, such as {@code action:booking.* actor:"Ada O"
   * -outcome:success from:2026-02-01 refund}. The keys are those of {@link #where(Map)}. A repeated
   * key means "any of", {@code -} excludes, a closing {@code *} on an action makes it a prefix, and
   * each bare word is a {@link #search}. Blank text matches all.
   *
   * <p>It takes 2,000 characters and 50 terms. An error names the character at which it lies.
   */
  AuditQuery matching(String text);

  /**
   * Entries whose details have this value at the pointer, such as {@code /items/0/sku}. The value
   * is anything that is logged as a JSON string, number or boolean. 1.0 equals 1, but not "1".
   */
  AuditQuery detail(String jsonPointer, Object value);

  /** Entries with a change whose path is the pointer, or lies below it. */
  AuditQuery changed(String jsonPointer);

  /** Entries whose action begins with exactly this text. */
  AuditQuery actionStartsWith(String text);

  /** Entries whose actor's name contains the text, ignoring case. */
  AuditQuery actorNameContains(String text);

  /** Entries whose action contains the text, ignoring case. */
  AuditQuery actionContains(String text);

  /**
   * Entries with the text, ignoring case, in the action, the actor's id or name, or the resource's
   * type, id or name. Encrypted names are skipped.
   */
  AuditQuery search(String text);

  /** Entries at or after this time. */
  AuditQuery from(Instant inclusive);

  /** Entries before this time. */
  AuditQuery until(Instant exclusive);

  /** Entries on this day in the query's {@link #zone}. */
  AuditQuery on(LocalDate day);

  /** Entries on these two days and those between. The first must not be after the last. */
  AuditQuery between(LocalDate first, LocalDate last);

  /** Entries in a month, {@code 2026-02}, or a day, {@code 2026-02-20}, always of UTC. */
  AuditQuery partition(String name);

  /** Entries in the store's partition for the time of this call. */
  AuditQuery currentPartition();

  /**
   * Sets the zone of all the query's days and of its trend, wherever it stands in the chain. UTC by
   * default. As it moves days, limit a permission by {@link #from} and {@link #until} instead.
   */
  AuditQuery zone(ZoneId zone);

  /**
   * Filters and sorts by a request's parameters. Blank values are skipped; an unknown key or a bad
   * value is refused by name.
   *
   * <ul>
   *   <li>One value, as it stands: {@code tenant, actor, subject, action, module, resourceType,
   *       resourceId, requestId, credential, ip, impersonator, changeset, matching, changed,
   *       actionStartsWith, actorNameContains, actionContains, search}.
   *   <li>{@code involving} takes a type, a colon and an id.
   *   <li>Values with commas between: {@code actors, actions, modules, outcome}.
   *   <li>{@code detail} and a pointer, as in {@code detail/nights=4}, matches a string and a
   *       number alike.
   *   <li>{@code from} and {@code to}, both inclusive, and {@code until}, exclusive, take an ISO
   *       8601 day or time. Also {@code on}, {@code zone}, {@code partition} (a name or {@code
   *       current}) and {@code withoutTenant=true}.
   *   <li>{@code sortBy} is {@code time, module, action, outcome} or {@code actor}, and {@code
   *       direction} is {@code asc} or {@code desc}.
   * </ul>
   */
  AuditQuery where(Map<String, String> parameters);

  /**
   * As {@link #where(Map)}, for an API with names of its own. Only the parameters in {@code keys}
   * are read, and an error names them as the caller does.
   *
   * @param keys from each parameter's name to the key that it stands for
   */
  AuditQuery where(Map<String, String> parameters, Map<String, String> keys);

  /** Sorts by falling time, which is the default. */
  AuditQuery newestFirst();

  /** Sorts by rising time. */
  AuditQuery oldestFirst();

  /** Sorts by the field, then time and id, in place of any earlier order. */
  AuditQuery sortBy(SortField field, Direction direction);

  /** Whether no filter narrows this query, so that it covers the whole log. It reads nothing. */
  boolean isWholeLog();

  /**
   * The tenant that this query's filters confine it to. Empty if they allow several, or entries
   * with none. It reads nothing.
   */
  Optional<String> soleTenant();

  /** A page by its number, from 1, with the count of all matches. */
  AuditPage page(int number, int size);

  /** Up to {@code limit} entries after the first {@code offset}, with the count of all matches. */
  AuditPage slice(long offset, int limit);

  /** The first entries, with no count. */
  AuditScroll scroll(int size);

  /**
   * The entries after a cursor of a query with the same order, or the first if it is null. Writes
   * meanwhile make no entry repeat or go missing.
   */
  AuditScroll scroll(@Nullable String cursor, int size);

  /**
   * All matches, read in batches as they are consumed. It holds no connection between batches, and
   * need not be closed.
   */
  Stream<AuditEntry> stream();

  /** All matches, in memory, in an unmodifiable list. */
  List<AuditEntry> list();

  /** How many entries match. */
  long count();

  /** The first match in the query's order. */
  Optional<AuditEntry> first();

  /** The entry with this id, if it matches. */
  Optional<AuditEntry> find(UUID id);

  /** Counts of the matches, with the ten busiest actors. */
  Statistics statistics();

  /** Counts of the matches, with up to this many actors: from 0 to the largest page size. */
  Statistics statistics(int topActors);

  /** The name in the newest match that has one for this actor; empty if that was erased. */
  Optional<String> latestActorName(String actorId);

  /**
   * What one resource looked like at a time, by replaying the changes of the successful matches up
   * to and including it. Empty if there are none.
   *
   * @throws InvalidArgumentException unless the query has a {@link #resource}, and those matches
   *     are of one tenant
   */
  Optional<ResourceState> stateAt(Instant time);

  /** The names of the partitions that hold matches: newest first, unless the order is ascending. */
  List<String> partitions();
}
