package dev.auditlog.viewer;

import dev.auditlog.AuditLogger;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.viewer.internal.Routes;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * Pages for searching, exporting and checking one log. Map it to a path and all below it:
 *
 * <pre>{@code
 * context.addServlet("audit", new AuditViewer(audit, access)).addMapping("/audit/*");
 * }</pre>
 *
 * <p>It needs no session, filter or error page. It does not close the logger. Thread-safe.
 */
public final class AuditViewer extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient Routes routes;

  /** A viewer of this logger's entries, for the callers that {@code access} lets in. */
  public AuditViewer(AuditLogger audit, ViewerAccess access) {
    if (audit == null || access == null) {
      throw new InvalidArgumentException("An AuditViewer needs a logger and a ViewerAccess.");
    }
    routes = new Routes(audit, access);
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws ServletException, IOException {
    routes.serve(request, response);
  }

  /** Abandons a ledger check that is still running. */
  @Override
  public void destroy() {
    routes.close();
  }
}
