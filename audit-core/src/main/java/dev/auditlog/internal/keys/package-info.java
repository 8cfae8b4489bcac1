/** Data keys: making, wrapping, caching and using them. */
@NullMarked
package dev.auditlog.internal.keys;

import org.jspecify.annotations.NullMarked;
