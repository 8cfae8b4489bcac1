/** What is particular to each of the four databases. Not API. */
@NullMarked
package dev.auditlog.jdbc.internal.dialect;

import org.jspecify.annotations.NullMarked;
