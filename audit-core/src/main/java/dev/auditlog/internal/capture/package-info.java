/** Turns what a caller passes into an entry, by one logger's masking and limits. */
@NullMarked
package dev.auditlog.internal.capture;

import org.jspecify.annotations.NullMarked;
