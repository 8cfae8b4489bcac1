/** The benchmark that {@code docs/performance.md} describes. */
@NullMarked
package dev.auditlog.benchmarks;

import org.jspecify.annotations.NullMarked;
