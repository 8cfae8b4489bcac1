/** Finds the changes between two snapshots. */
@NullMarked
package dev.auditlog.internal.capture.diff;

import org.jspecify.annotations.NullMarked;
