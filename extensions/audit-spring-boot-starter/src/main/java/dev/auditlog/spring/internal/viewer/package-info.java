/** Mounts audit-viewer. */
@NullMarked
package dev.auditlog.spring.internal.viewer;

import org.jspecify.annotations.NullMarked;
