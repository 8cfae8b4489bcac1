/** Reads entries in sealed order, for those who follow the log. */
@NullMarked
package dev.auditlog.ledger.internal.feed;

import org.jspecify.annotations.NullMarked;
