/** The exceptions. None holds an entry's values, in its message or in a cause. */
@NullMarked
package dev.auditlog.error;

import org.jspecify.annotations.NullMarked;
