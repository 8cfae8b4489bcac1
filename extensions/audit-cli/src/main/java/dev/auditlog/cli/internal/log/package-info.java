/** From options to an open log: the database, the keys and the retention. */
@NullMarked
package dev.auditlog.cli.internal.log;

import org.jspecify.annotations.NullMarked;
