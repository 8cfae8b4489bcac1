/** Rows on local disk: for while the database is away, and as the embedded store's log. */
@NullMarked
package dev.auditlog.internal.journal;

import org.jspecify.annotations.NullMarked;
