/** Ed25519 keys, and the signed notes that checkpoints are written as. */
@NullMarked
package dev.auditlog.ledger.internal.signing;

import org.jspecify.annotations.NullMarked;
