package dev.auditlog.hibernate;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Records every change to an entity of this class or a subclass. A class in one of the audited
 * packages needs it only for its attributes.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface AuditEntity {
  /**
   * The resource type of this very class. By default, the entity's name with a small first letter.
   */
  String type() default "";

  /** The attribute whose value is the resource's name. */
  String nameAttribute() default "";

  /** The attribute that says whose personal data the entity holds. A to-one gives its id. */
  String subjectAttribute() default "";
}
