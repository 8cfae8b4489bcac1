/** Replaces the secrets in a snapshot. */
@NullMarked
package dev.auditlog.internal.capture.masking;

import org.jspecify.annotations.NullMarked;
