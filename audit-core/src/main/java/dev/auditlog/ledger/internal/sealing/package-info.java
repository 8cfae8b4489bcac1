/** Appends to the ledger. Each receipt and each act is sealed once, on whichever node. */
@NullMarked
package dev.auditlog.ledger.internal.sealing;

import org.jspecify.annotations.NullMarked;
