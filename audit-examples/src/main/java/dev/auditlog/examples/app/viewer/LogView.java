package dev.auditlog.examples.app.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.query.AuditQuery;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;

/**
 * What one person may see of one product's log. Every page and download starts from {@link
 * #entries}.
 *
 * @param part the tenant or user that it is confined to, or null for the whole log
 */
public record LogView(String product, @Nullable String part, AuditQuery entries) {
  /** Its name in a URL. */
  public String id() {
    return part == null ? product : product + "." + part;
  }

  /** The address of its table. */
  public String path() {
    return "/viewer/" + UriUtils.encode(id(), UTF_8);
  }

  /** Its heading. */
  public String title() {
    return StringUtils.capitalize(product) + (part == null ? "" : " · " + part);
  }
}
