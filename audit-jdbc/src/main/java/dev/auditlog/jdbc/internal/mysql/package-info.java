/** MySQL: where it differs from MariaDB. */
@NullMarked
package dev.auditlog.jdbc.internal.mysql;

import org.jspecify.annotations.NullMarked;
