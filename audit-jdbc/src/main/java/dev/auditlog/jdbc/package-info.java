/** The store for H2, PostgreSQL, MariaDB, MySQL and SQLite. Start at {@code JdbcAuditStore}. */
@NullMarked
package dev.auditlog.jdbc;

import org.jspecify.annotations.NullMarked;
