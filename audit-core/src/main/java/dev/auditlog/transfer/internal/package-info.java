/** Joins export and import behind the exported {@code Transfer}. */
@NullMarked
package dev.auditlog.transfer.internal;

import org.jspecify.annotations.NullMarked;
