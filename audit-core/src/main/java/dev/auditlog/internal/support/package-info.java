/** Small things that know nothing of audit logs: a cache, retries, threads and bytes. */
@NullMarked
package dev.auditlog.internal.support;

import org.jspecify.annotations.NullMarked;
