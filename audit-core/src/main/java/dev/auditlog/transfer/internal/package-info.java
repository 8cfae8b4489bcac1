/** The writers and readers of files. */
@NullMarked
package dev.auditlog.transfer.internal;

import org.jspecify.annotations.NullMarked;
