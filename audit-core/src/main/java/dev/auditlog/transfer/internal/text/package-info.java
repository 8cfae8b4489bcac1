/** What export and import must agree on: field names, cell text and failure messages. */
@NullMarked
package dev.auditlog.transfer.internal.text;

import org.jspecify.annotations.NullMarked;
