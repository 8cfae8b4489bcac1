/** A back office whose operations are captured automatically. */
@NullMarked
package dev.auditlog.examples.app.admin;

import org.jspecify.annotations.NullMarked;
