/** The demo that {@code mvn -q -Pdemo} runs. */
@NullMarked
package dev.auditlog.examples.demo;

import org.jspecify.annotations.NullMarked;
