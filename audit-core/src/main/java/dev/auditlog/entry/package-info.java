/** What an entry is, and the context that fills in who acted. */
@NullMarked
package dev.auditlog.entry;

import org.jspecify.annotations.NullMarked;
