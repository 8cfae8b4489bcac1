/** Plans native partitions, for the databases that have them. */
@NullMarked
package dev.auditlog.jdbc.internal.partition;

import org.jspecify.annotations.NullMarked;
