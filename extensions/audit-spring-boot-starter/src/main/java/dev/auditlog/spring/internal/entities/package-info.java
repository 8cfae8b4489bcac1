/** Attaches audit-hibernate to the application's persistence units. */
@NullMarked
package dev.auditlog.spring.internal.entities;

import org.jspecify.annotations.NullMarked;
