/** Joins the ledger's stages behind the exported {@code Ledger}. */
@NullMarked
package dev.auditlog.ledger.internal;

import org.jspecify.annotations.NullMarked;
