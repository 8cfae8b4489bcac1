/** Export to files and streams, and import from files. */
@NullMarked
package dev.auditlog.transfer;

import org.jspecify.annotations.NullMarked;
