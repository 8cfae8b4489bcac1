/** What every command works with. */
@NullMarked
package dev.auditlog.cli.internal.command;

import org.jspecify.annotations.NullMarked;
