/** The Merkle tree of RFC 6962: hashes, frontiers and proofs, with no storage. */
@NullMarked
package dev.auditlog.internal.tree;

import org.jspecify.annotations.NullMarked;
