package dev.auditlog.viewer.internal.request;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.viewer.ViewerAccess;
import jakarta.servlet.http.HttpServletRequest;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.UUID;

/**
 * One request by a reader whom the host has let in.
 *
 * @param address the request's parameters, on the path of the list
 * @param entries all that the reader may see, newest first and in their zone. Nothing that a page
 *     shows of an entry comes from anywhere else.
 */
public record Visit(
    HttpServletRequest request,
    ViewerAccess access,
    Mount mount,
    Address address,
    ReaderTime time,
    AuditQuery entries) {

  public static Visit admit(
      HttpServletRequest request, Mount mount, AuditLogger audit, ViewerAccess access) {
    AuditQuery permitted =
        access
            .entries(request)
            .orElseThrow(() -> new Refusal(403, "You have no access to this log."));
    Address address = Address.parse(mount.home(), request.getQueryString());
    ReaderTime time = ReaderTime.of(request, address);
    AuditQuery all = audit.query();
    try {
      // The days of a permission stay in its own zone, or a reader could move them by choosing one.
      AuditQuery fixed = all.anyOf(all.anyOf(permitted).zone(ZoneOffset.UTC));
      return new Visit(request, access, mount, address, time, fixed.zone(time.zone()));
    } catch (InvalidArgumentException e) {
      throw new IllegalStateException(
          "ViewerAccess.entries must give a query of the viewer's own logger.", e);
    }
  }

  public boolean mayCheckLedger() {
    return access.mayCheckLedger(request);
  }

  public boolean maySeeLogSize() {
    return access.maySeeLogSize(request);
  }

  public boolean seesSeveralTenants() {
    return entries.soleTenant().isEmpty();
  }

  /** The entry with this id. One that the reader may not see is refused like one that never was. */
  public AuditEntry entry(String id) {
    return entries
        .find(idIn(id).orElseThrow(() -> new Refusal(400, "An entry’s id must be a UUID.")))
        .orElseThrow(() -> new Refusal(404, "This log has no such entry. It may have expired."));
  }

  /** The UUID that is the whole of a text. */
  public static Optional<UUID> idIn(String text) {
    return Optional.of(text.strip())
        .filter(it -> it.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"))
        .map(UUID::fromString);
  }

  /** One of the viewer's addresses, with no parameter but a zone that this request named. */
  public Address link(String route) {
    return Address.of(route.isEmpty() ? mount.home() : mount.base() + route)
        .with("zone", address.has("zone") ? time.zone().getId() : null);
  }

  /** As {@link #link}, within an entry's tenant: the same id in two tenants is two things. */
  public Address linkBeside(AuditEntry entry, String route) {
    return link(route).with("tenant", seesSeveralTenants() ? entry.tenant() : null);
  }

  /** The page of a resource that an entry names. */
  public Address resourceLink(AuditEntry entry, String type, String id) {
    return linkBeside(entry, "/resource")
        .with("withoutTenant", entry.tenant() == null && seesSeveralTenants() ? "true" : null)
        .with("type", type)
        .with("id", id);
  }
}
