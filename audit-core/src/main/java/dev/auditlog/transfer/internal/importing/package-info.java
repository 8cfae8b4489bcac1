/** Stores a file's entries in batches, each entry once. */
@NullMarked
package dev.auditlog.transfer.internal.importing;

import org.jspecify.annotations.NullMarked;
