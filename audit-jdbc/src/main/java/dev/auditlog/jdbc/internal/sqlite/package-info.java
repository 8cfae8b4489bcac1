/** The dialect for SQLite. */
@NullMarked
package dev.auditlog.jdbc.internal.sqlite;

import org.jspecify.annotations.NullMarked;
