/** Tells secrets from other data: by the name that a value has, and by the look of a text. */
@NullMarked
package dev.auditlog.privacy.internal.secrets;

import org.jspecify.annotations.NullMarked;
