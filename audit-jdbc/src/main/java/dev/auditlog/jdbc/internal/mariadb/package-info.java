/** MariaDB: where it differs from MySQL. */
@NullMarked
package dev.auditlog.jdbc.internal.mariadb;

import org.jspecify.annotations.NullMarked;
