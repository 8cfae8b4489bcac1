/** The ways back from damage. */
@NullMarked
package dev.auditlog.cli.internal.recovery;

import org.jspecify.annotations.NullMarked;
