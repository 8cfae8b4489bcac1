package dev.auditlog.spring.internal.action;

import static java.util.Objects.requireNonNull;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.Outcome;
import dev.auditlog.spring.internal.action.AuditedMethod.Field;
import dev.auditlog.spring.internal.config.CurrentActor;
import dev.auditlog.spring.internal.config.TenantFallback;
import dev.auditlog.spring.internal.tx.TransactionOutcome;
import dev.auditlog.write.EntryBuilder;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.validation.Errors;

/** The entry for one call: begun on the caller's thread, and finished once the outcome is known. */
final class CallEntry {

  private final AuditedMethod method;
  private final AuditLogger logger;
  private final EvaluationContext variables;
  private final Map<Field, String> values = new EnumMap<>(Field.class);
  private final long start;
  private final List<Errors> forms;
  private EntryBuilder entry;

  CallEntry(
      AuditedMethod method,
      AuditLogger logger,
      @Nullable Object[] arguments,
      @Nullable CurrentActor user) {
    this.method = method;
    this.logger = logger;
    forms = Stream.of(arguments).filter(Errors.class::isInstance).map(Errors.class::cast).toList();
    variables = method.arguments.contextOf(arguments);
    String action = method.action.evaluate(variables);
    AuditContext context = AuditContext.current();

    try (AuditContext.Scope scope = (user == null ? context : user.inContext()).open()) {
      entry = logger.event(action == null || action.isBlank() ? method.name : action);
    }
    if (context.tenant() == null && !method.fields.containsKey(Field.TENANT)) {
      // A logger that requires a tenant must refuse before the work is done.
      requireNonNull(entry.build());
    }
    entry = method.arguments.addTo(entry, arguments, logger);
    evaluate(false);
    start = System.nanoTime();
  }

  /** Takes in the result, and tries again the fields that were empty, such as a generated id. */
  void returned(@Nullable Object result) {
    variables.setVariable(AttributeExpression.RESULT, result);
    evaluate(true);
    stop(outcomeOf(result));
  }

  /** A handler that takes a form's errors shows the form again, and does not throw. */
  Outcome outcomeOf(@Nullable Object result) {
    Outcome outcome = OutcomeClassifier.ofResult(result);
    return outcome == Outcome.SUCCESS && forms.stream().anyMatch(Errors::hasErrors)
        ? Outcome.FAILURE
        : outcome;
  }

  void threw(Throwable thrown, Outcome outcome) {
    entry = entry.detail("exception", thrown.getClass().getName());
    stop(outcome);
  }

  /** Turns a success into an error, since its transaction did not commit. */
  void undone(TransactionOutcome ending) {
    entry =
        entry
            .outcome(Outcome.ERROR)
            .detail(
                "transaction",
                ending == TransactionOutcome.ROLLED_BACK ? "rolled back" : "unknown");
  }

  EntryBuilder builder() {
    return entry;
  }

  private void evaluate(boolean hasResult) {
    method.fields.forEach(
        (field, template) -> {
          if (template.usesResult() ? hasResult : !values.containsKey(field)) {
            values.compute(field, (same, earlier) -> template.evaluate(variables));
          }
        });
  }

  private void stop(Outcome outcome) {
    entry =
        entry
            .outcome(outcome)
            .duration(Duration.ofNanos(System.nanoTime() - start))
            .module(values.get(Field.MODULE))
            .resource(
                values.get(Field.RESOURCE_TYPE),
                values.get(Field.RESOURCE_ID),
                values.get(Field.RESOURCE_NAME))
            .subject(values.get(Field.SUBJECT));
    if (method.fields.containsKey(Field.TENANT)) {
      // Never the context's tenant: that one would see an entry that was meant for another.
      entry = entry.tenant(TenantFallback.usable(logger, values.get(Field.TENANT)));
    }
  }
}
