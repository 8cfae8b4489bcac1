/** Who is asking, and for what. */
@NullMarked
package dev.auditlog.viewer.internal.request;

import org.jspecify.annotations.NullMarked;
