package dev.auditlog.viewer.internal.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.MappingMatch;
import java.net.URLEncoder;

/**
 * Where the host has put the viewer, as one request shows it.
 *
 * @param base the encoded path that all the viewer's addresses begin with
 * @param home the address of the list
 * @param route what the request's path has after the base; empty for the list
 */
public record Mount(String base, String home, String route) {
  public static Mount of(HttpServletRequest request) {
    // Mapped to "/", a servlet is given the whole path as its own.
    boolean fallback =
        request.getPathInfo() == null
            && request.getHttpServletMapping().getMappingMatch() == MappingMatch.DEFAULT;
    String own = fallback ? "" : request.getServletPath();
    String route =
        fallback ? request.getServletPath() : requireNonNullElse(request.getPathInfo(), "");
    String base =
        request.getContextPath()
            + URLEncoder.encode(own, UTF_8).replace("+", "%20").replace("%2F", "/");
    return new Mount(base, own.isEmpty() ? base + "/" : base, route.equals("/") ? "" : route);
  }

  /** The start of a download's name: {@code audit}, and the base's last part if that says more. */
  public String fileName() {
    String last = base.substring(base.lastIndexOf('/') + 1).replaceAll("[^A-Za-z0-9._-]", "_");
    return last.startsWith("audit") ? last : last.isEmpty() ? "audit" : "audit-" + last;
  }
}
