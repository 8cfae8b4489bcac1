/** From an entry to its row, and back. */
@NullMarked
package dev.auditlog.internal.row;

import org.jspecify.annotations.NullMarked;
