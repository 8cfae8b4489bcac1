/** The way in: describing an entry and logging it. */
@NullMarked
package dev.auditlog.write;

import org.jspecify.annotations.NullMarked;
