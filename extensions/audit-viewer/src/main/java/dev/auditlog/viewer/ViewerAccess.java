package dev.auditlog.viewer;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.viewer.internal.request.SpringCsrfToken;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Map;
import java.util.Optional;

/**
 * Says what each caller of an {@link AuditViewer} may see and do. Only {@link #entries} is
 * required, so a lambda will do.
 *
 * <p>The viewer signs nobody in: the host has done that before the request arrives. Each method is
 * called on the request's thread, perhaps several times for one request.
 */
@FunctionalInterface
public interface ViewerAccess {
  /**
   * All that this caller may see, as a query of the viewer's logger, or empty for a 403. Every
   * page, count, suggestion and download starts from it.
   */
  Optional<AuditQuery> entries(HttpServletRequest request);

  /**
   * Whether this caller may start a check of the ledger, which reads the whole log. By default,
   * only a caller whose {@link #entries} are the whole log.
   */
  default boolean mayCheckLedger(HttpServletRequest request) {
    return entries(request).filter(AuditQuery::isWholeLog).isPresent();
  }

  /**
   * Whether this caller may learn how large the whole log is, which proofs, checkpoints and the
   * figures of a check all tell. By default, only a caller whose {@link #entries} are the whole
   * log.
   */
  default boolean maySeeLogSize(HttpServletRequest request) {
    return entries(request).filter(AuditQuery::isWholeLog).isPresent();
  }

  /** Whether the pages that this caller opens are logged, as exports and checks always are. */
  default boolean logsViews(HttpServletRequest request) {
    return false;
  }

  /**
   * Who the caller is, in the entries that record what they did. By default, the actor of the
   * current {@link AuditContext}, or else the request's principal.
   */
  default AuditContext.Actor reader(HttpServletRequest request) {
    AuditContext.Actor actor = AuditContext.current().actor();
    Principal principal = request.getUserPrincipal();
    return actor.id() != null || principal == null
        ? actor
        : AuditContext.Actor.of(principal.getName(), null);
  }

  /** The heading of the list of entries, such as the customer's name. */
  default String title(HttpServletRequest request) {
    return "Entries";
  }

  /**
   * Links for the top of each page, such as the way back to the application: from each label to its
   * address, in the map's order. An address is used as it stands, so include the context path.
   */
  default Map<String, String> links(HttpServletRequest request) {
    return Map.of();
  }

  /** The address to which a "Sign out" button posts, or empty for no button. */
  default Optional<String> signOutAddress(HttpServletRequest request) {
    return Optional.empty();
  }

  /**
   * Hidden fields for each form that posts, for a host with a CSRF filter. By default, Spring
   * Security's token where the request has one. The viewer refuses other sites' requests anyway.
   */
  default Map<String, String> csrfFields(HttpServletRequest request) {
    return SpringCsrfToken.fieldsOf(request);
  }
}
