/** The viewer's servlet, and the host's word on who may see what. */
@NullMarked
package dev.auditlog.viewer;

import org.jspecify.annotations.NullMarked;
