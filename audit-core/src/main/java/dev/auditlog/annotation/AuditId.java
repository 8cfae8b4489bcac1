package dev.auditlog.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks what makes two items of a list or set the same item, so that an edit is told from a removal
 * and an addition. On several properties, all must be equal. In a class without it, JPA's {@code
 * Id} or {@code EmbeddedId} serves, or else a property named {@code id}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
public @interface AuditId {}
