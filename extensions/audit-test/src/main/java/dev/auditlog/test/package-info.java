/** A logger for each test, and assertions about what it logged. */
@NullMarked
package dev.auditlog.test;

import org.jspecify.annotations.NullMarked;
