/** The named followers of the feed. */
@NullMarked
package dev.auditlog.cli.internal.followers;

import org.jspecify.annotations.NullMarked;
