/** Parsing the arguments, and reporting a fault. */
@NullMarked
package dev.auditlog.cli.internal;

import org.jspecify.annotations.NullMarked;
