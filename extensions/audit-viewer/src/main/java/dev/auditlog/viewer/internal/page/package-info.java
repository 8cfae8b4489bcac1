/** The HTML. It is built from tags, so every value in it is escaped. */
@NullMarked
package dev.auditlog.viewer.internal.page;

import org.jspecify.annotations.NullMarked;
