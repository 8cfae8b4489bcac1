/** The commands of an auditor. */
@NullMarked
package dev.auditlog.cli.internal.ledger;

import org.jspecify.annotations.NullMarked;
