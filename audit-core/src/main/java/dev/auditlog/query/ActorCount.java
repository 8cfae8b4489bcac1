package dev.auditlog.query;

import dev.auditlog.query.internal.CountedActor;
import java.util.Optional;

/** An actor, and how many of a query's entries are theirs. Immutable and thread-safe. */
public sealed interface ActorCount permits CountedActor {
  /** The actor's id. */
  String id();

  /** The name that {@link AuditQuery#latestActorName} gives. */
  Optional<String> name();

  /** How many entries. */
  long count();
}
