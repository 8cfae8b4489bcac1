/** The way in, from the fluent entry to the store. Not API. */
@NullMarked
package dev.auditlog.write.internal;

import org.jspecify.annotations.NullMarked;
