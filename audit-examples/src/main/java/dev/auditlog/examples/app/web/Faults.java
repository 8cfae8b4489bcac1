package dev.auditlog.examples.app.web;

import dev.auditlog.error.InvalidArgumentException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.YearMonth;
import java.util.Map;
import java.util.UUID;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.util.DisconnectedClientHelper;

/** Gives each exception a status and a message that the caller may see, for {@link ErrorPages}. */
@ControllerAdvice
class Faults {
  private static final Logger LOG = LoggerFactory.getLogger(Faults.class);
  private static final Map<Class<?>, String> FORMS =
      Map.of(
          int.class,
          "a whole number",
          long.class,
          "a whole number",
          boolean.class,
          "true or false",
          UUID.class,
          "a UUID",
          YearMonth.class,
          "a month, such as 2026-02");

  /** The library's message names the parameter and its form, and holds no entry's values. */
  @ExceptionHandler
  void badArgument(InvalidArgumentException e, HttpServletResponse response) throws IOException {
    response.sendError(400, e.getMessage());
  }

  @ExceptionHandler
  void badForm(MethodArgumentTypeMismatchException e, HttpServletResponse response)
      throws IOException {
    response.sendError(
        400,
        e.getName()
            + " must be "
            + FORMS.getOrDefault(e.getParameter().getParameterType(), "valid")
            + ".");
  }

  @ExceptionHandler(InvalidParameterException.class)
  void badEncoding(HttpServletResponse response) throws IOException {
    response.sendError(400, "The parameters must be few, short, and percent-encoded UTF-8.");
  }

  @ExceptionHandler(HttpMessageNotReadableException.class)
  void badBody(HttpServletResponse response) throws IOException {
    response.sendError(400, "The body must be a JSON object with this endpoint's fields.");
  }

  @ExceptionHandler
  void forbidden(AccessDeniedException e, HttpServletResponse response) throws IOException {
    response.sendError(403, e.getMessage());
  }

  @ExceptionHandler
  void other(Exception e, HttpServletResponse response) throws Exception {
    if (response.isCommitted()) {
      // The server then breaks the connection, so that half a download cannot pass for the whole.
      if (!DisconnectedClientHelper.isClientDisconnectedException(e)) {
        throw e;
      }
    } else if (e instanceof ErrorResponse known) {
      known.getHeaders().toSingleValueMap().forEach(response::setHeader);
      int status = known.getStatusCode().value();
      // Spring's own 404 speaks of static resources.
      response.sendError(
          status,
          status == 404 && !(e instanceof ResponseStatusException)
              ? "There is nothing at this address."
              : known.getBody().getDetail());
    } else {
      LOG.error("A request failed.", e);
      response.reset();
      response.sendError(500);
    }
  }
}
