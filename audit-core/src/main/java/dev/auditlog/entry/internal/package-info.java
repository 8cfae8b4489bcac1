/** How entries are made, identified and written as JSON. Not API. */
@NullMarked
package dev.auditlog.entry.internal;

import org.jspecify.annotations.NullMarked;
