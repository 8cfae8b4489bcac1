/** Masking of secrets, and encryption of chosen fields. */
@NullMarked
package dev.auditlog.privacy;

import org.jspecify.annotations.NullMarked;
