/** H2: its dialect, and the embedded database that the store owns. */
@NullMarked
package dev.auditlog.jdbc.internal.h2;

import org.jspecify.annotations.NullMarked;
