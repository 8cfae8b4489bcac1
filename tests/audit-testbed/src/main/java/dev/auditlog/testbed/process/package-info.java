/** Servers and JVMs that a test starts for itself, on loopback, and so may break. */
@NullMarked
package dev.auditlog.testbed.process;

import org.jspecify.annotations.NullMarked;
