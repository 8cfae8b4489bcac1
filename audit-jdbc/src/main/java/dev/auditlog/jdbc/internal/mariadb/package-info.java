/** MariaDB: its dialect, fast paths and partitions. */
@NullMarked
package dev.auditlog.jdbc.internal.mariadb;

import org.jspecify.annotations.NullMarked;
