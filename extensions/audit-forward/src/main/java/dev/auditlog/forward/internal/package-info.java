/** What all destinations share. */
@NullMarked
package dev.auditlog.forward.internal;

import org.jspecify.annotations.NullMarked;
