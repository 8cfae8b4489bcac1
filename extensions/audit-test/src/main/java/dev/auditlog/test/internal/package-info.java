/** What a test sees of an application's own logger, and how a framework hands that logger over. */
@NullMarked
package dev.auditlog.test.internal;

import org.jspecify.annotations.NullMarked;
