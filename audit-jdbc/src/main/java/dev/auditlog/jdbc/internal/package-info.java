/** Connections, transactions, timeouts, errors and the schema, for any database. */
@NullMarked
package dev.auditlog.jdbc.internal;

import org.jspecify.annotations.NullMarked;
