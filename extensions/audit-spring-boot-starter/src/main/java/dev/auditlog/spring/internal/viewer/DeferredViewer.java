package dev.auditlog.spring.internal.viewer;

import dev.auditlog.viewer.AuditViewer;
import jakarta.servlet.GenericServlet;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes the viewer at its first request. Servlets are made before most beans, and the host's {@code
 * ViewerAccess} may need any of them.
 */
final class DeferredViewer extends GenericServlet {
  private static final long serialVersionUID = 1L;

  private final transient Supplier<AuditViewer> source;
  private transient @Nullable AuditViewer viewer;

  DeferredViewer(Supplier<AuditViewer> source) {
    this.source = source;
  }

  @Override
  public void service(ServletRequest request, ServletResponse response)
      throws ServletException, IOException {
    viewer().service(request, response);
  }

  @Override
  public synchronized void destroy() {
    if (viewer != null) {
      viewer.destroy();
    }
  }

  private synchronized AuditViewer viewer() {
    if (viewer == null) {
      viewer = source.get();
    }
    return viewer;
  }
}
