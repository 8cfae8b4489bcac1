/** Sealing, proving, verifying and following. Not API. */
@NullMarked
package dev.auditlog.ledger.internal;

import org.jspecify.annotations.NullMarked;
