/** The viewer, for whoever sits at this machine. */
@NullMarked
package dev.auditlog.cli.internal.serving;

import org.jspecify.annotations.NullMarked;
