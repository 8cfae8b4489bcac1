/** Making, changing and losing keys. */
@NullMarked
package dev.auditlog.cli.internal.keys;

import org.jspecify.annotations.NullMarked;
