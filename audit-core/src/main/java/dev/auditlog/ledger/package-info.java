/** The proof that the log is unchanged, and the feed of entries in sealed order. */
@NullMarked
package dev.auditlog.ledger;

import org.jspecify.annotations.NullMarked;
