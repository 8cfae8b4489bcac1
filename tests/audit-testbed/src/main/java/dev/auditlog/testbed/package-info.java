/** What this project's own tests stand on. */
@NullMarked
package dev.auditlog.testbed;

import org.jspecify.annotations.NullMarked;
