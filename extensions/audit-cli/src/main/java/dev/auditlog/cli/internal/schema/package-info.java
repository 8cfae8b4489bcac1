/** The SQL of the tables. */
@NullMarked
package dev.auditlog.cli.internal.schema;

import org.jspecify.annotations.NullMarked;
