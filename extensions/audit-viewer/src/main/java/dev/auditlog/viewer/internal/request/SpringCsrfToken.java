package dev.auditlog.viewer.internal.request;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;

/** Reads Spring Security's CSRF token by reflection, so that the viewer needs no Spring. */
public final class SpringCsrfToken {
  private static final String TYPE = "org.springframework.security.web.csrf.CsrfToken";

  private SpringCsrfToken() {}

  /** The form field for the request's token, if it has one. */
  public static Map<String, String> fieldsOf(HttpServletRequest request) {
    Object token = request.getAttribute(TYPE);
    if (token == null) {
      return Map.of();
    }
    try {
      // The token's own class is private.
      Class<?> type = Class.forName(TYPE, false, token.getClass().getClassLoader());
      return Map.of(
          String.valueOf(type.getMethod("getParameterName").invoke(token)),
          String.valueOf(type.getMethod("getToken").invoke(token)));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Spring Security's CSRF token cannot be read. Override ViewerAccess.csrfFields.", e);
    }
  }
}
