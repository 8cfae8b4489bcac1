/** Connections, transactions, faults and the schema. Not API. */
@NullMarked
package dev.auditlog.jdbc.internal;

import org.jspecify.annotations.NullMarked;
