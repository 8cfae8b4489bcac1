/** The SQL for each table. Not API. */
@NullMarked
package dev.auditlog.jdbc.internal.table;

import org.jspecify.annotations.NullMarked;
