/** The commands that query. */
@NullMarked
package dev.auditlog.cli.internal.reading;

import org.jspecify.annotations.NullMarked;
