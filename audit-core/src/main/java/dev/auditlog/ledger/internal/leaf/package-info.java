/** The bytes that are hashed and kept: leaves, receipts and the content of a segment. */
@NullMarked
package dev.auditlog.ledger.internal.leaf;

import org.jspecify.annotations.NullMarked;
