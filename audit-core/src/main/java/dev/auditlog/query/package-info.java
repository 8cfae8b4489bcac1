/** The way out: queries, their pages and their statistics. */
@NullMarked
package dev.auditlog.query;

import org.jspecify.annotations.NullMarked;
