package dev.auditlog.examples.app.web;

import dev.auditlog.examples.app.product.Product;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.ModelAndView;
import tools.jackson.databind.json.JsonMapper;

/**
 * Writes every error, from a filter or a controller, in the form of the product that was called.
 */
@Controller
class ErrorPages implements ErrorController {
  private final List<Product> products;
  private final JsonMapper json;

  ErrorPages(List<Product> products, JsonMapper json) {
    this.products = products;
    this.json = json;
  }

  @RequestMapping("/error")
  @Nullable ModelAndView error(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int status =
        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
            ? code
            : 404;
    String path = request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) + "/";
    String message = messageOf(request, status);
    response.setStatus(status);
    if (path.startsWith("/viewer/")) {
      return new ModelAndView("problem", Map.of("status", status, "message", message));
    }
    Map<String, Object> body =
        products.stream()
            .filter(product -> path.startsWith("/" + product.name() + "/"))
            .findFirst()
            .map(product -> product.errorBody(status, message))
            .orElse(Map.of("message", message));
    response.setContentType(MediaType.APPLICATION_JSON_VALUE);
    json.writeValue(response.getOutputStream(), new TreeMap<>(body));
    return null;
  }

  private static String messageOf(HttpServletRequest request, int status) {
    if (status >= 500) {
      return "Something went wrong on the server. Try again later.";
    }
    // The message of an exception that nobody handled is not meant for callers.
    boolean handled = request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) == null;
    return handled
            && request.getAttribute(RequestDispatcher.ERROR_MESSAGE) instanceof String text
            && !text.isBlank()
        ? text
        : HttpStatus.valueOf(status).getReasonPhrase();
  }
}
