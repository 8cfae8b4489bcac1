package dev.auditlog.examples.app.viewer;

import dev.auditlog.examples.app.access.Person;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.viewer.ViewerAccess;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Tells a viewer what the person of a request may see, and what to put at the top of its pages. */
record ViewRules(LogViews views) implements ViewerAccess {
  private record Admitted(Person person, LogView view) {}

  static void admit(HttpServletRequest request, Person person, LogView view) {
    request.setAttribute(Admitted.class.getName(), new Admitted(person, view));
  }

  private static Admitted admitted(HttpServletRequest request) {
    return (Admitted) request.getAttribute(Admitted.class.getName());
  }

  @Override
  public Optional<AuditQuery> entries(HttpServletRequest request) {
    return Optional.of(admitted(request).view().entries());
  }

  /** These logs are small, so a tenant may have the verdict too. It gets no figures with it. */
  @Override
  public boolean mayCheckLedger(HttpServletRequest request) {
    return true;
  }

  @Override
  public String title(HttpServletRequest request) {
    return admitted(request).view().title();
  }

  @Override
  public Map<String, String> links(HttpServletRequest request) {
    Map<String, String> tabs = new LinkedHashMap<>();
    views.of(admitted(request).person()).forEach(view -> tabs.put(view.title(), view.path()));
    return tabs;
  }

  @Override
  public Optional<String> signOutAddress(HttpServletRequest request) {
    return Optional.of("/viewer/sign-out");
  }
}
