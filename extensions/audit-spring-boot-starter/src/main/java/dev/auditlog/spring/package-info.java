/** The audit log in Spring Boot 3.5 and 4. */
@NullMarked
package dev.auditlog.spring;

import org.jspecify.annotations.NullMarked;
