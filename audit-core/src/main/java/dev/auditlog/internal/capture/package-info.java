/** From a caller's values to an entry that is masked and within the limits. Not API. */
@NullMarked
package dev.auditlog.internal.capture;

import org.jspecify.annotations.NullMarked;
