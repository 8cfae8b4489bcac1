/** Who the caller is. A real product has its own way to know. */
@NullMarked
package dev.auditlog.examples.app.access;

import org.jspecify.annotations.NullMarked;
