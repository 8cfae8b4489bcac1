/** The tree that a snapshot is held as. */
@NullMarked
package dev.auditlog.internal.capture.tree;

import org.jspecify.annotations.NullMarked;
