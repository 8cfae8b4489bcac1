/** Health, meters and the repository of audit events. Not API. */
@NullMarked
package dev.auditlog.spring.internal.actuator;

import org.jspecify.annotations.NullMarked;
