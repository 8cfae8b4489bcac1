/**
 * What a store implements, and the plain values that it takes and returns. A store keeps and finds
 * rows; all policy is above it. Applications need nothing here, and a new SQL database needs only a
 * dialect for {@code audit-jdbc}.
 *
 * <p>The interfaces grow by default methods only, and the records never gain a component. A store
 * is sent only the columns, types and conditions that existed when it was written: a later release
 * may add some, but uses them only with a store that asks for them by a new default method. Arrays
 * in these values are shared, not copied: nobody may change them.
 */
@NullMarked
package dev.auditlog.spi;

import org.jspecify.annotations.NullMarked;
