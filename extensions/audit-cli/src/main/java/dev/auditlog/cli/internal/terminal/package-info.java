/** The standard streams, and text that is safe to print. */
@NullMarked
package dev.auditlog.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
