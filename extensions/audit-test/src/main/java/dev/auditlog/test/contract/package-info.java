/** The suite that every store passes. */
@NullMarked
package dev.auditlog.test.contract;

import org.jspecify.annotations.NullMarked;
