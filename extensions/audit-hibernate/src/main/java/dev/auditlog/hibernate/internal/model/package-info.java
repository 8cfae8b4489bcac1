/** What is recorded of each kind of entity, and how its values are read without loading any. */
@NullMarked
package dev.auditlog.hibernate.internal.model;

import org.jspecify.annotations.NullMarked;
