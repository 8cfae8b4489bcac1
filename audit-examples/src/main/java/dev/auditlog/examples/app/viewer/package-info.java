/** Read-only pages over any of the logs, for a support engineer or an auditor. */
@NullMarked
package dev.auditlog.examples.app.viewer;

import org.jspecify.annotations.NullMarked;
