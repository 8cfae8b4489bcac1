/** How queries become conditions, and rows become results. Not API. */
@NullMarked
package dev.auditlog.query.internal;

import org.jspecify.annotations.NullMarked;
