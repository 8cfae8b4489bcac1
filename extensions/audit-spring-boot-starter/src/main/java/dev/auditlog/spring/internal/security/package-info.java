/** Spring Security's user and events. Not API. */
@NullMarked
package dev.auditlog.spring.internal.security;

import org.jspecify.annotations.NullMarked;
