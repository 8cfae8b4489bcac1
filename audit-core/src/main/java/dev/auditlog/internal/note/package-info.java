/** The C2SP signed note and checkpoint formats, and their Ed25519 keys. */
@NullMarked
package dev.auditlog.internal.note;

import org.jspecify.annotations.NullMarked;
