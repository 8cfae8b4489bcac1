/** A household's shared activity list, whose entries expire after seven days. */
@NullMarked
package dev.auditlog.examples.app.household;

import org.jspecify.annotations.NullMarked;
