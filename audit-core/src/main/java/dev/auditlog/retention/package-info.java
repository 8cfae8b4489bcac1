/** How long entries stay, legal holds, archiving and erasure. */
@NullMarked
package dev.auditlog.retention;

import org.jspecify.annotations.NullMarked;
