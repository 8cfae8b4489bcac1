package dev.auditlog.viewer.internal.request;

import jakarta.servlet.http.HttpServletRequest;

/**
 * Refuses what another site made a reader's browser ask for. Browsers say where a request comes
 * from, and a page cannot forge that, so this needs no session or token. A request that says
 * nothing of it passes only if it is a script's, which has no reader's cookies to borrow.
 */
public final class CrossSite {
  private CrossSite() {}

  public static void refuse(HttpServletRequest request) {
    if (isForeign(request)) {
      throw new Refusal(
          403, "This request came from another site. Open the log, and start it from there.");
    }
  }

  private static boolean isForeign(HttpServletRequest request) {
    String site = request.getHeader("Sec-Fetch-Site");
    if (site != null) {
      return !site.equals("same-origin") && !site.equals("none");
    }
    // Browsers send that header only over HTTPS and to loopback.
    String origin = request.getHeader("Origin");
    String source = origin == null ? request.getHeader("Referer") : origin;
    if (source == null) {
      // Any page can make its link send no Referer, while the viewer's own links send one.
      return String.valueOf(request.getHeader("User-Agent")).startsWith("Mozilla/");
    }
    String authority = source.replaceFirst("^https?://([^/?#]*).*", "$1");
    int port = request.getServerPort();
    // Behind a proxy, only the server's name may have been put right.
    return !authority.equalsIgnoreCase(request.getHeader("Host"))
        && !authority.equalsIgnoreCase(
            request.getServerName() + (port == 80 || port == 443 ? "" : ":" + port));
  }
}
