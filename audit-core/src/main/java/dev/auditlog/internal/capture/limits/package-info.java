/** How large each field may be, and how what is larger gets cut. */
@NullMarked
package dev.auditlog.internal.capture.limits;

import org.jspecify.annotations.NullMarked;
