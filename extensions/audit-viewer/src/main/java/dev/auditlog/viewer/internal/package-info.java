/** Takes each request to its page, download or asset. */
@NullMarked
package dev.auditlog.viewer.internal;

import org.jspecify.annotations.NullMarked;
