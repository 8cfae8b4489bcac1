/** Followers that deliver entries to webhooks, Splunk, syslog and SLF4J. */
@NullMarked
package dev.auditlog.forward;

import org.jspecify.annotations.NullMarked;
