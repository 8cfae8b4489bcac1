/** Argument checks. Not API. */
@NullMarked
package dev.auditlog.error.internal;

import org.jspecify.annotations.NullMarked;
