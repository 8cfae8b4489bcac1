package dev.auditlog.ledger.internal.follow;

import dev.auditlog.ledger.FollowerStatus;
import java.util.Optional;

/** The figures of a {@link FollowerStatus}. */
public record FollowerReport(
    String name,
    long position,
    long lag,
    boolean active,
    boolean stopped,
    int failures,
    Optional<String> lastError,
    long expired,
    long skipped)
    implements FollowerStatus {}
