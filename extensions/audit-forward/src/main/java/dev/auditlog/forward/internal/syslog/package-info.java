/** Syslog over TCP and TLS. */
@NullMarked
package dev.auditlog.forward.internal.syslog;

import org.jspecify.annotations.NullMarked;
