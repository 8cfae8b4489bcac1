/** From properties and beans to loggers. Not API. */
@NullMarked
package dev.auditlog.spring.internal.config;

import org.jspecify.annotations.NullMarked;
