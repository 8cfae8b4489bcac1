package dev.auditlog.examples.app.web;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** A request that cannot be served as it stands. Its message goes to the caller. */
public final class BadRequest extends ResponseStatusException {
  private static final long serialVersionUID = 1;

  /** With a message that names the parameter and its form, and quotes no value. */
  public BadRequest(String message) {
    super(HttpStatus.BAD_REQUEST, message);
  }

  /** Refuses the request unless the condition holds. */
  public static void unless(boolean condition, String message) {
    if (!condition) {
      throw new BadRequest(message);
    }
  }

  /** The field's text, which must be there. */
  public static String unlessGiven(@Nullable String text, String field) {
    if (text == null || text.isBlank()) {
      throw new BadRequest(field + " is required.");
    }
    return text;
  }
}
