/** Annotations that say how an application's own classes appear in details and changes. */
@NullMarked
package dev.auditlog.annotation;

import org.jspecify.annotations.NullMarked;
