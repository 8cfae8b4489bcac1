/** Compares the tables with the ledger, and the ledger with its checkpoints. */
@NullMarked
package dev.auditlog.ledger.internal.verifying;

import org.jspecify.annotations.NullMarked;
