/** Follows each transaction's changes, and writes their entries before it commits. */
@NullMarked
package dev.auditlog.hibernate.internal;

import org.jspecify.annotations.NullMarked;
