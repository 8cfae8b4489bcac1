/** Turns entries into rows and back, encrypting and decrypting on the way. */
@NullMarked
package dev.auditlog.internal.row;

import org.jspecify.annotations.NullMarked;
