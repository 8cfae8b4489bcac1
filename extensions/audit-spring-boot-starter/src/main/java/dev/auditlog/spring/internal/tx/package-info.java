/** Spring's transactions: joining them, and staying out of their way. Not API. */
@NullMarked
package dev.auditlog.spring.internal.tx;

import org.jspecify.annotations.NullMarked;
