/** The Merkle tree of RFC 6962: hashes, subtrees and proofs, with no storage. */
@NullMarked
package dev.auditlog.ledger.internal.tree;

import org.jspecify.annotations.NullMarked;
