package dev.auditlog.viewer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.viewer.internal.request.Address;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Writes responses, each with the viewer's security headers. */
record Reply(HttpServletRequest request, HttpServletResponse response) {
  private static final String CONTENT_POLICY =
      "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self';"
          + " connect-src 'self'; form-action 'self'; frame-ancestors 'none'; base-uri 'none'";

  void page(int status, String html) throws IOException {
    begin(status, "text/html;charset=utf-8");
    body(html.getBytes(UTF_8));
  }

  void redirect(Address target) {
    begin(303, "text/plain");
    response.setHeader("Location", target.href());
  }

  void beginDownload(String mediaType, String fileName) {
    begin(200, mediaType);
    response.setHeader("Content-Disposition", "attachment; filename=\"" + fileName + "\"");
  }

  void begin(int status, String mediaType) {
    response.setStatus(status);
    response.setContentType(mediaType);
    response.setHeader("Content-Security-Policy", CONTENT_POLICY);
    response.setHeader("X-Content-Type-Options", "nosniff");
    // Under no-referrer, browsers also hide the Origin of the viewer's own forms.
    response.setHeader("Referrer-Policy", "same-origin");
    response.setHeader("Cache-Control", "no-store");
  }

  void body(byte[] bytes) throws IOException {
    response.setContentLength(bytes.length);
    if (wantsBody()) {
      response.getOutputStream().write(bytes);
    }
  }

  boolean wantsBody() {
    return !request.getMethod().equals("HEAD");
  }
}
