/** The cipher. Not API. */
@NullMarked
package dev.auditlog.privacy.internal;

import org.jspecify.annotations.NullMarked;
