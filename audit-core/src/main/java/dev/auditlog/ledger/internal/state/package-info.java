/** Reads the stored ledger: its head, its tree, and where each row is sealed. */
@NullMarked
package dev.auditlog.ledger.internal.state;

import org.jspecify.annotations.NullMarked;
