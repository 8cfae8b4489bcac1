package dev.auditlog.spring.internal.action;

import dev.auditlog.entry.Outcome;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** Tells success from refusal, and refusal from the unexpected. */
final class OutcomeClassifier {
  private static final String RESPONSE_STATUS =
      "org.springframework.web.bind.annotation.ResponseStatus";
  private static final TypeNames REFUSALS =
      new TypeNames(
          "java.lang.SecurityException",
          "jakarta.validation.ConstraintViolationException",
          "org.springframework.security.access.AccessDeniedException",
          "org.springframework.security.core.AuthenticationException",
          "org.springframework.validation.BindException",
          "org.springframework.validation.method.MethodValidationException");
  private static final TypeNames BROKEN_LOGIN =
      new TypeNames("org.springframework.security.authentication.AuthenticationServiceException");
  private static final TypeNames WITH_STATUS =
      new TypeNames(
          "org.springframework.http.ProblemDetail",
          "org.springframework.http.ResponseEntity",
          "org.springframework.web.ErrorResponse");

  private OutcomeClassifier() {}

  static Outcome ofResult(@Nullable Object result) {
    int status =
        result != null && WITH_STATUS.cover(result.getClass()) ? HttpValues.statusOf(result) : 0;
    if (status >= 500) {
      return Outcome.ERROR;
    }
    return status >= 400 ? Outcome.FAILURE : Outcome.SUCCESS;
  }

  static Outcome ofThrown(Throwable thrown, List<Class<?>> moreRefusals) {
    Class<?> type = thrown.getClass();
    boolean refused =
        (REFUSALS.cover(type) && !BROKEN_LOGIN.cover(type))
            || moreRefusals.stream().anyMatch(refusal -> refusal.isInstance(thrown))
            || ofResult(thrown) == Outcome.FAILURE
            || declaresClientError(type);
    return refused ? Outcome.FAILURE : Outcome.ERROR;
  }

  /** The exception without the wrappers that futures and proxies put around it. */
  static Throwable unwrapped(Throwable thrown) {
    boolean wrapper =
        thrown instanceof CompletionException
            || thrown instanceof ExecutionException
            || thrown instanceof UndeclaredThrowableException;
    Throwable cause = thrown.getCause();
    return wrapper && cause != null ? unwrapped(cause) : thrown;
  }

  private static boolean declaresClientError(Class<?> type) {
    MergedAnnotation<?> status =
        MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
            .get(RESPONSE_STATUS);
    // Each status prints its number first.
    return status.isPresent()
        && status.getValue("code").filter(code -> code.toString().startsWith("4")).isPresent();
  }
}
