package dev.auditlog.query.internal;

import dev.auditlog.query.ActorCount;
import java.util.Optional;

/** A line of the top actors. */
public record CountedActor(String id, Optional<String> name, long count) implements ActorCount {}
