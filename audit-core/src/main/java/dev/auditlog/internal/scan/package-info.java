/** Reads many rows in bounded batches: by order, by span of time and by weight. */
@NullMarked
package dev.auditlog.internal.scan;

import org.jspecify.annotations.NullMarked;
