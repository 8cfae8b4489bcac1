/**
 * Hooks into Hibernate's services, for what its events do not tell. They do nothing until a factory
 * is audited.
 */
@NullMarked
package dev.auditlog.hibernate.internal.services;

import org.jspecify.annotations.NullMarked;
