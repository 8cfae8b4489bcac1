/** Makes and checks checkpoints and proofs, which need no database to check. */
@NullMarked
package dev.auditlog.ledger.internal.proving;

import org.jspecify.annotations.NullMarked;
