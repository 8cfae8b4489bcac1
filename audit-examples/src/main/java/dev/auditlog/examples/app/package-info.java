/** Five products' audit APIs and a viewer, in one Spring Boot application. */
@NullMarked
package dev.auditlog.examples.app;

import org.jspecify.annotations.NullMarked;
