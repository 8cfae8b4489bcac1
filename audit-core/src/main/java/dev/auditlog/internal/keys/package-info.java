/** Data keys: making, wrapping, caching and destroying them, and which fields they protect. */
@NullMarked
package dev.auditlog.internal.keys;

import org.jspecify.annotations.NullMarked;
