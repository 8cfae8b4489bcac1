/** PostgreSQL: its dialect, fast paths and partitions. */
@NullMarked
package dev.auditlog.jdbc.internal.postgres;

import org.jspecify.annotations.NullMarked;
