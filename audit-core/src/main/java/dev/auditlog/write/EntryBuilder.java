package dev.auditlog.write;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.entry.internal.CheckReturnValue;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.write.internal.EntryDraft;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * An entry in the making. Only the action is required; tenant, actor and request fields start as
 * the {@link AuditContext} had them when the builder was made, and a call here replaces them.
 *
 * <p>Null or empty text makes a field absent. What an end user typed never costs the entry: text
 * over its limit is cut and listed in {@link AuditEntry#truncated()}. A programmer's mistake throws
 * {@link InvalidArgumentException} at once.
 *
 * <p>Not thread-safe. Each finishing call makes a new entry from the builder as it then is.
 */
public sealed interface EntryBuilder permits EntryDraft {
  /** The tenant, or null for none. It must not be blank, nor over 100 characters. */
  @CheckReturnValue
  EntryBuilder tenant(@Nullable String id);

  /** Who acted, with no name: the context's name belongs to the context's actor. */
  @CheckReturnValue
  EntryBuilder actor(@Nullable String id);

  /** Who acted, and their name at this time. */
  @CheckReturnValue
  EntryBuilder actor(@Nullable String id, @Nullable String name);

  /** Who really acted, when support staff or an agent acts as the actor. */
  @CheckReturnValue
  EntryBuilder impersonator(@Nullable String id);

  /** Which API key or session the actor used: its id, never the secret itself. */
  @CheckReturnValue
  EntryBuilder credential(@Nullable String id);

  /** The client's address. It is kept as text, and neither checked nor resolved. */
  @CheckReturnValue
  EntryBuilder ip(@Nullable String text);

  /** The client's user agent. */
  @CheckReturnValue
  EntryBuilder userAgent(@Nullable String text);

  /** The request that caused the entry. */
  @CheckReturnValue
  EntryBuilder requestId(@Nullable String text);

  /** What was acted on. */
  @CheckReturnValue
  EntryBuilder resource(@Nullable String type, @Nullable String id);

  /** What was acted on, and its name at this time. */
  @CheckReturnValue
  EntryBuilder resource(@Nullable String type, @Nullable String id, @Nullable String name);

  /**
   * Adds another resource whose trail shows this entry, such as a parent or the other account of a
   * transfer. An entry keeps the first 32 that differ. With no type or no id, it adds nothing.
   */
  @CheckReturnValue
  EntryBuilder related(@Nullable String type, @Nullable String id);

  /** Text that the entries of one transaction share. */
  @CheckReturnValue
  EntryBuilder changeset(@Nullable String id);

  /** The part of the application that acted. */
  @CheckReturnValue
  EntryBuilder module(@Nullable String name);

  /** How it ended; {@link Outcome#SUCCESS} unless set. */
  @CheckReturnValue
  EntryBuilder outcome(Outcome outcome);

  /** Whose personal data the entry holds, where that is not the actor's. */
  @CheckReturnValue
  EntryBuilder subject(@Nullable String id);

  /** Sets one detail to a copy of any value, taken now. Null is kept as JSON's null. */
  @CheckReturnValue
  EntryBuilder detail(String key, @Nullable Object value);

  /**
   * As {@link #detail}, but stops at the JPA entities that an entity refers to: each of those is
   * recorded by its type and id.
   */
  @CheckReturnValue
  EntryBuilder shallowDetail(String key, @Nullable Object value);

  /**
   * Adds a copy, taken now, of the members of a map, record or bean to the details. Any other value
   * becomes the details itself, or their member {@code "value"} if there are others.
   */
  @CheckReturnValue
  EntryBuilder details(@Nullable Object value);

  /** Like {@link #details}, from well-formed JSON text. Its numbers keep their spelling. */
  @CheckReturnValue
  EntryBuilder detailsJson(@Nullable String json);

  /**
   * Sets the changes to what now differs between two objects or maps. With one side null, as for a
   * creation or deletion, every field of the other is a change.
   */
  @CheckReturnValue
  EntryBuilder changes(@Nullable Object before, @Nullable Object after);

  /** When it happened, in the years 1970 to 9999. Unless set, when the entry is finished. */
  @CheckReturnValue
  EntryBuilder at(@Nullable Instant time);

  /**
   * The event's id where it came from. It needs {@link #at}, and with that and the tenant fixes the
   * entry's id: logging it again stores nothing and returns the stored entry.
   */
  @CheckReturnValue
  EntryBuilder sourceId(@Nullable String text);

  /** How long it took, for work that {@link #run} and {@link #call} cannot enclose. */
  @CheckReturnValue
  EntryBuilder duration(@Nullable Duration duration);

  /**
   * Adds exceptions, with their subclasses, that are refusals: {@link #run} and {@link #call} log
   * them as {@link Outcome#FAILURE} and not as {@link Outcome#ERROR}.
   */
  @CheckReturnValue
  EntryBuilder failureOn(Class<? extends Throwable> refusal, Class<?>... more);

  /** Makes the entry, masked and within the limits, and stores nothing. */
  @CheckReturnValue
  AuditEntry build();

  /**
   * Stores the entry and returns it once it is durable, whatever becomes of the host's transaction.
   */
  AuditEntry log();

  /**
   * Writes the entry inside the host's transaction, to commit or roll back with it. Throws if the
   * connection is in none.
   */
  AuditEntry logIn(Connection connection);

  /** Queues the entry. The future completes once it is durable. */
  CompletableFuture<AuditEntry> logAsync();

  /** Like {@link #call}, for work with no result. */
  <X extends Throwable> void run(Work<X> work) throws X;

  /**
   * Does the work, then logs as {@link #log()} does, with its duration. If the work throws, the
   * outcome is {@link Outcome#ERROR} (but see {@link #failureOn}), the detail {@code "exception"}
   * holds the exception's class, and the exception is rethrown, with any failure to log attached as
   * suppressed. If the work returns and logging fails, that failure is thrown. A mistake in the
   * entry throws before the work starts.
   */
  <T extends @Nullable Object, X extends Throwable> T call(Computation<T, X> work) throws X;

  /** Work with no result, which may throw a checked exception. */
  @FunctionalInterface
  interface Work<X extends Throwable> {
    /** Does the work. */
    void run() throws X;
  }

  /** Work with a result, which may throw a checked exception. */
  @FunctionalInterface
  interface Computation<T extends @Nullable Object, X extends Throwable> {
    /** Does the work. */
    T call() throws X;
  }
}
