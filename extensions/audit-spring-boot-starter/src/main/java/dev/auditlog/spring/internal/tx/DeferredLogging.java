package dev.auditlog.spring.internal.tx;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs entries apart from the host's transaction.
 *
 * <p>The logger writes on a connection of its own. If threads waited for that while each held one,
 * a full pool would stall them all. So a thread that may hold a connection keeps its entries until
 * its transaction ends, then queues them, and waits only at the end of a {@link Scope} in which it
 * has let go: Spring has no callback for that moment, as {@code afterCompletion} still comes
 * before.
 */
public final class DeferredLogging {
  private static final Logger LOG = LoggerFactory.getLogger(DeferredLogging.class);

  private static final long LONGEST_WAIT_SECONDS = 60;

  private static final ThreadLocal<@Nullable Scope> OUTERMOST = new ThreadLocal<>();

  private DeferredLogging() {}

  /** Logs now if it is safe to wait, and else as soon as it can. */
  public static AuditEntry log(AuditLogger logger, AuditEntry entry) {
    if (!Transactions.mayHoldConnection()) {
      return logger.log(entry);
    }
    if (Transactions.isOpen()) {
      TransactionListener.current().keep(logger, entry);
    } else {
      queue(logger, entry);
    }
    return entry;
  }

  /** Queues the entry, for the thread's scope to wait for if it has one. Never throws. */
  public static void queue(AuditLogger logger, AuditEntry entry) {
    try {
      CompletableFuture<Boolean> settled =
          logger.logAsync(entry).handle((stored, fault) -> fault == null || reportLoss(fault));
      Scope scope = OUTERMOST.get();
      if (scope != null) {
        scope.expect(settled);
      }
    } catch (RuntimeException e) {
      reportLoss(e);
    }
  }

  /** Says that an entry is lost, where no caller can be told. Gives false. */
  public static boolean reportLoss(Throwable fault) {
    LOG.error(
        "An audit entry was not stored. {}",
        fault instanceof AuditException ? fault.getMessage() : fault.getClass().getName());
    return false;
  }

  /** Opens a scope, which must be closed on this thread. */
  public static Scope open() {
    Scope outermost = OUTERMOST.get();
    if (outermost == null) {
      outermost = new Scope();
      OUTERMOST.set(outermost);
    }
    outermost.depth++;
    return outermost;
  }

  /** A stretch of code at whose end the thread waits for its entries, if it holds no connection. */
  public static final class Scope implements AutoCloseable {
    private final Deque<CompletableFuture<Boolean>> awaited = new ArrayDeque<>();
    private int depth;

    private Scope() {}

    private void expect(CompletableFuture<Boolean> settled) {
      while (!awaited.isEmpty() && awaited.getFirst().isDone()) {
        awaited.removeFirst();
      }
      awaited.add(settled);
    }

    @Override
    public void close() {
      if (--depth == 0) {
        OUTERMOST.remove();
      }
      while (!awaited.isEmpty() && !Transactions.mayHoldConnection()) {
        // The logger settles each in bounded time, unless this is the very thread that tells of it.
        if (awaited
                .removeFirst()
                .completeOnTimeout(null, LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)
                .join()
            == null) {
          awaited.clear();
        }
      }
    }
  }
}
