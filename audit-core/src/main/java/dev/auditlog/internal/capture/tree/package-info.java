/** The tree that a snapshot is held as, and the masking of secrets in it. */
@NullMarked
package dev.auditlog.internal.capture.tree;

import org.jspecify.annotations.NullMarked;
