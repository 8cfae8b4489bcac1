/** Support for a host's Spring tests. None of it is used unless audit-test is on the class path. */
@NullMarked
package dev.auditlog.spring.internal.test;

import org.jspecify.annotations.NullMarked;
