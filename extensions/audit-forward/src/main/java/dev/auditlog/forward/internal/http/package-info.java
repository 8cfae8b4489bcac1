/** Webhooks and Splunk's HTTP Event Collector. */
@NullMarked
package dev.auditlog.forward.internal.http;

import org.jspecify.annotations.NullMarked;
