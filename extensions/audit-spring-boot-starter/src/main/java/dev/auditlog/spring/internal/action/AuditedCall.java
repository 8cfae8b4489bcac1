package dev.auditlog.spring.internal.action;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.spring.internal.tx.DeferredLogging;
import dev.auditlog.spring.internal.tx.EnlistedEntry;
import dev.auditlog.spring.internal.tx.TransactionOutcome;
import dev.auditlog.spring.internal.tx.Transactions;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One call of an audited method, as two pieces of advice see it. The outer one stands outside
 * security and the transaction, and sees denials and failed commits. The inner one stands inside
 * the transaction, and writes a success there.
 */
final class AuditedCall {
  private final AuditLogger logger;
  private final CallEntry entry;
  private final Function<Throwable, Outcome> verdict;
  private @Nullable EnlistedEntry enlistment;
  private @Nullable AuditEntry success;
  private boolean ran;

  AuditedCall(AuditLogger logger, CallEntry entry, Function<Throwable, Outcome> verdict) {
    this.logger = logger;
    this.entry = entry;
    this.verdict = verdict;
  }

  /** The method has returned, and its transaction, if any, is still open. */
  void returnedInside(@Nullable Object returned) {
    ran = true;
    success = null;
    enlistment = Transactions.isOpen() ? EnlistedEntry.inCurrentTransaction(logger) : null;
    CompletableFuture<?> result = resultOf(returned);
    if (enlistment != null && hasSucceeded(result)) {
      entry.returned(result.join());
      success = enlistment.write(entry.builder());
    }
  }

  /** The call has returned through all other advice. */
  void returned(@Nullable Object returned) {
    if (!ran) {
      // A cache, say, answered in the method's place.
      returnedInside(returned);
    }
    CompletableFuture<?> result = resultOf(returned);
    if (!result.isDone()) {
      logWhenDone(result);
    } else if (!hasSucceeded(result)) {
      quietly(
          () ->
              result
                  .handle(this::finish)
                  .thenAccept(failed -> DeferredLogging.log(logger, failed))
                  .join());
    } else if (enlistment == null) {
      DeferredLogging.log(logger, finish(result.join(), null));
    } else {
      logWhenEnded(enlistment, success == null ? finish(result.join(), null) : success);
    }
  }

  /** The call has thrown: the method, a security check or the commit. Never throws itself. */
  void threw(Throwable thrown) {
    quietly(() -> DeferredLogging.log(logger, finish(null, thrown)));
  }

  private void logWhenEnded(EnlistedEntry stake, AuditEntry succeeded) {
    stake.whenEnded(
        ending -> {
          // The work is past undoing, so an exception would only mislead the caller.
          if (ending != TransactionOutcome.COMMITTED) {
            entry.undone(ending);
            quietly(() -> DeferredLogging.log(logger, entry.builder().build()));
          } else if (!stake.carriedEntry()) {
            quietly(() -> DeferredLogging.log(logger, succeeded));
          }
        });
  }

  // Whichever thread completes the future must not be made to wait.
  @SuppressWarnings("FutureReturnValueIgnored") // The last stage reports any fault.
  private void logWhenDone(CompletableFuture<?> result) {
    CompletableFuture<TransactionOutcome> ended = new CompletableFuture<>();
    if (enlistment == null) {
      ended.complete(TransactionOutcome.COMMITTED);
    } else {
      enlistment.whenEnded(ended::complete);
    }
    result
        .handle(this::finish)
        .thenAcceptBoth(
            ended,
            (finished, ending) -> {
              boolean undone =
                  finished.outcome() == Outcome.SUCCESS && ending != TransactionOutcome.COMMITTED;
              if (undone) {
                entry.undone(ending);
              }
              DeferredLogging.queue(logger, undone ? entry.builder().build() : finished);
            })
        .handle(
            (done, fault) ->
                fault == null || DeferredLogging.reportLoss(OutcomeClassifier.unwrapped(fault)));
  }

  private AuditEntry finish(@Nullable Object result, @Nullable Throwable thrown) {
    if (thrown == null) {
      entry.returned(result);
    } else {
      Throwable cause = OutcomeClassifier.unwrapped(thrown);
      entry.threw(cause, verdict.apply(cause));
    }
    return entry.builder().build();
  }

  private static CompletableFuture<?> resultOf(@Nullable Object returned) {
    return returned instanceof CompletionStage<?> stage
        ? stage.toCompletableFuture()
        : CompletableFuture.completedFuture(returned);
  }

  private boolean hasSucceeded(CompletableFuture<?> result) {
    return result.isDone()
        && !result.isCompletedExceptionally()
        && entry.outcomeOf(result.join()) == Outcome.SUCCESS;
  }

  private static void quietly(Runnable logging) {
    try {
      logging.run();
    } catch (RuntimeException e) {
      DeferredLogging.reportLoss(OutcomeClassifier.unwrapped(e));
    }
  }
}
