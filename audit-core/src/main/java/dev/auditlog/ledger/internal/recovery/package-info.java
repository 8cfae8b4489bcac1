/** Gives a damaged ledger a way back: by acknowledging the damage, or by a new start. */
@NullMarked
package dev.auditlog.ledger.internal.recovery;

import org.jspecify.annotations.NullMarked;
