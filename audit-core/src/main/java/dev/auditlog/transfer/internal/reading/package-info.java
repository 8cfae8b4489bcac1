/** Turns a file's bytes into records: compression, character sets, CSV and JSON. */
@NullMarked
package dev.auditlog.transfer.internal.reading;

import org.jspecify.annotations.NullMarked;
