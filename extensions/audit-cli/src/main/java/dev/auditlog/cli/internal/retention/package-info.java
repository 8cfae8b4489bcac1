/** Holds, purging and erasure. */
@NullMarked
package dev.auditlog.cli.internal.retention;

import org.jspecify.annotations.NullMarked;
