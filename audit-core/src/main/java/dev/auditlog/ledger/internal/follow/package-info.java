/** Named followers: their stored positions, and which node delivers. */
@NullMarked
package dev.auditlog.ledger.internal.follow;

import org.jspecify.annotations.NullMarked;
