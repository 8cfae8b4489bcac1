/** The byte forms that the ledger hashes and keeps: leaves, receipts and a segment's receipts. */
@NullMarked
package dev.auditlog.internal.leaf;

import org.jspecify.annotations.NullMarked;
