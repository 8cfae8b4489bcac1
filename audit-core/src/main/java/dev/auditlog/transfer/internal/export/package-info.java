/** Writes entries as JSON Lines, CSV and OCSF. */
@NullMarked
package dev.auditlog.transfer.internal.export;

import org.jspecify.annotations.NullMarked;
