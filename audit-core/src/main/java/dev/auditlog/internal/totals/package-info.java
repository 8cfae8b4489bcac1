/**
 * Exact counts of entries by span of time, cached in the store.
 *
 * <p>The spans form a tree. A leaf has about 4,000 rows, counted by all columns together, and a
 * parent has the sums of about eight children by a few columns at a time. Each value is named for
 * its hash. The root is the {@code Directory}, with a mark in the ledger: a span is right unless a
 * receipt or a purge since that mark reaches into it.
 */
@NullMarked
package dev.auditlog.internal.totals;

import org.jspecify.annotations.NullMarked;
