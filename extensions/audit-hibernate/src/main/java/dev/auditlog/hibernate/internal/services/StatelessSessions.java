package dev.auditlog.hibernate.internal.services;

import dev.auditlog.error.AuditException;
import java.lang.ref.WeakReference;
import java.util.Optional;
import org.hibernate.StatelessSession;
import org.hibernate.engine.jdbc.mutation.spi.MutationExecutorService;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Before Hibernate 7.2, a stateless session's events do not name it. The write that comes just
 * before each does.
 */
public final class StatelessSessions {
  private static final ThreadLocal<@Nullable WeakReference<SharedSessionContractImplementor>> LAST =
      new ThreadLocal<>();

  private StatelessSessions() {}

  static MutationExecutorService noting(MutationExecutorService real) {
    return (batchKey, operations, session) -> {
      if (session instanceof StatelessSession) {
        note(session);
      }
      return real.createExecutor(batchKey, operations, session);
    };
  }

  public static void note(SharedSessionContractImplementor session) {
    LAST.set(new WeakReference<>(session));
  }

  /** The stateless session that last wrote on this thread. */
  public static SharedSessionContractImplementor lastToWrite() {
    return Optional.ofNullable(LAST.get())
        .map(WeakReference::get)
        .orElseThrow(
            () ->
                new AuditException(
                    "A stateless session's change cannot be recorded, as another library has replaced Hibernate's MutationExecutorService."));
  }
}
