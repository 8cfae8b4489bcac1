package dev.auditlog.spring.internal.action;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;

/**
 * Reads the types of spring-web. Use it only on a value that is one of them, as it may be absent.
 */
final class HttpValues {
  private HttpValues() {}

  static @Nullable Object bodyOf(Object entity) {
    return ((HttpEntity<?>) entity).getBody();
  }

  /** The status that a result or an exception stands for, or 0. */
  static int statusOf(Object value) {
    if (value instanceof ResponseEntity<?> response) {
      return response.getStatusCode().value();
    }
    if (value instanceof ProblemDetail problem) {
      return problem.getStatus();
    }
    return value instanceof ErrorResponse error ? error.getStatusCode().value() : 0;
  }
}
