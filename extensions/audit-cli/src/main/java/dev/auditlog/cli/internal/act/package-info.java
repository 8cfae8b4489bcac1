/** What the commands that write share. */
@NullMarked
package dev.auditlog.cli.internal.act;

import org.jspecify.annotations.NullMarked;
