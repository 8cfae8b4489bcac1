/** What readers set going: ledger checks, and the entries that record what they did. */
@NullMarked
package dev.auditlog.viewer.internal.activity;

import org.jspecify.annotations.NullMarked;
