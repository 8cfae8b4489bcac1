/**
 * The command line. Its commands, options and JSON are API; of its classes, only {@code Main} is.
 */
@NullMarked
package dev.auditlog.cli;

import org.jspecify.annotations.NullMarked;
