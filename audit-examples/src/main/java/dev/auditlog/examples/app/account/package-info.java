/** Each user's own security history, with addresses under that user's key. */
@NullMarked
package dev.auditlog.examples.app.account;

import org.jspecify.annotations.NullMarked;
