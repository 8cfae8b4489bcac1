/** Turns a file's records into entries, by a mapping. */
@NullMarked
package dev.auditlog.transfer.internal.mapping;

import org.jspecify.annotations.NullMarked;
