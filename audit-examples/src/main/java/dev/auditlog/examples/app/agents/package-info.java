/** An agent platform with a tenant for each database, encrypted diffs and monthly partitions. */
@NullMarked
package dev.auditlog.examples.app.agents;

import org.jspecify.annotations.NullMarked;
