/** The records of the library's own acts, such as purges and holds, and what they add up to. */
@NullMarked
package dev.auditlog.ledger.internal.history;

import org.jspecify.annotations.NullMarked;
