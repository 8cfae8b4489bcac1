/** Expiry, purging, holds and erasure. Not API. */
@NullMarked
package dev.auditlog.retention.internal;

import org.jspecify.annotations.NullMarked;
