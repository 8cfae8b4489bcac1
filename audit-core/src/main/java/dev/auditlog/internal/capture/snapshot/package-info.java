/** Copies any Java value or JSON text into a tree. */
@NullMarked
package dev.auditlog.internal.capture.snapshot;

import org.jspecify.annotations.NullMarked;
