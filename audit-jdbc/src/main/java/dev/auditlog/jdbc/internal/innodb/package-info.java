/** What MariaDB and MySQL have in common. */
@NullMarked
package dev.auditlog.jdbc.internal.innodb;

import org.jspecify.annotations.NullMarked;
