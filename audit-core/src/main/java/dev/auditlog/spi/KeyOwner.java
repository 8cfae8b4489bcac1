package dev.auditlog.spi;

/**
 * Whose data a key protects. Immutable.
 *
 * @param tenant the tenant, or the empty text for none
 * @param person an actor id or subject, or the empty text for the tenant's own key
 */
public record KeyOwner(String tenant, String person) {}
