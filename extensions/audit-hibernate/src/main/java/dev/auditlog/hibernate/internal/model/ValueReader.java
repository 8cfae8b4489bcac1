package dev.auditlog.hibernate.internal.model;

import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Turns one of Hibernate's values into what is recorded: a copy that holds no entity, and that
 * later changes cannot reach.
 */
interface ValueReader {
  @Nullable Object read(@Nullable Object value, SharedSessionContractImplementor session);
}
