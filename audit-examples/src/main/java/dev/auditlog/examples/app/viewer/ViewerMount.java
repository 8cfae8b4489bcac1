package dev.auditlog.examples.app.viewer;

import static java.util.Objects.requireNonNull;

import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.product.Product;
import dev.auditlog.viewer.AuditViewer;
import dev.auditlog.viewer.ViewerAccess;
import jakarta.annotation.PreDestroy;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;

/**
 * Gives each view an address of its own, and hands its requests to the viewer of its log. An
 * application with one log needs none of this: the starter serves a {@link ViewerAccess} bean.
 */
@Controller
class ViewerMount {
  private final LogViews views;
  private final Map<String, AuditViewer> viewers;

  ViewerMount(LogViews views, List<Product> products) {
    this.views = views;
    this.viewers =
        products.stream()
            .collect(
                Collectors.toMap(
                    Product::name, it -> new AuditViewer(it.logger(), new ViewRules(views))));
  }

  @RequestMapping("/viewer/{log}/{*route}")
  void serve(
      @AuthenticationPrincipal Person person,
      @PathVariable String log,
      @PathVariable String route,
      HttpServletRequest request,
      HttpServletResponse response)
      throws ServletException, IOException {
    LogView view = views.named(log, person);
    ViewRules.admit(request, person, view);
    HttpServletRequest mounted =
        new HttpServletRequestWrapper(request) {
          @Override
          public String getServletPath() {
            return "/viewer/" + log;
          }

          @Override
          public String getPathInfo() {
            return route;
          }
        };
    requireNonNull(viewers.get(view.product())).service(mounted, response);
  }

  @PreDestroy
  void close() {
    viewers.values().forEach(AuditViewer::destroy);
  }
}
