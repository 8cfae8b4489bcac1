/** What the ledger's head and the history say, read with no trust in what SQL can write. */
@NullMarked
package dev.auditlog.internal.history;

import org.jspecify.annotations.NullMarked;
