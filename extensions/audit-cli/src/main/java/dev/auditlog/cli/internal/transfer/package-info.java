/** Export and import. */
@NullMarked
package dev.auditlog.cli.internal.transfer;

import org.jspecify.annotations.NullMarked;
