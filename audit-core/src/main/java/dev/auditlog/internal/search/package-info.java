/** The derived columns that text, detail and change filters search. Not API. */
@NullMarked
package dev.auditlog.internal.search;

import org.jspecify.annotations.NullMarked;
