/** Mounts audit-viewer for each part of a log that a person may read. */
@NullMarked
package dev.auditlog.examples.app.viewer;

import org.jspecify.annotations.NullMarked;
