/**
 * Records every change to JPA entities, on Hibernate ORM 6.6 and 7. Start at {@link
 * dev.auditlog.hibernate.EntityAudit}.
 */
@NullMarked
package dev.auditlog.hibernate;

import org.jspecify.annotations.NullMarked;
