package dev.auditlog.spring;

import dev.auditlog.entry.AuditContext;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Logs each call of a bean's method, with its arguments, duration and outcome.
 *
 * <pre>
 * &#64;Transactional
 * &#64;AuditAction(value = "order.place", resourceType = "order", resourceId = "#result.id")
 * public Order place(Basket basket) { ... }
 * </pre>
 *
 * <p>A success is written in the surrounding transaction, and the call fails if it cannot be. A
 * failure is written apart from it, and so is a success that was rolled back, as an {@code ERROR}.
 *
 * <p>Text attributes are constants, expressions that begin with a variable ({@code "#order.id"}),
 * or templates ({@code "order.#{#kind}"}). The variables are the parameters, by name or as {@code
 * #p0}, and {@code #result}. Expressions can read properties and call instance methods, and can
 * reach no type, constructor or bean. One that fails costs its field, not the entry or the call.
 */
@Documented
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
public @interface AuditAction {
  /** The action. It cannot use {@code #result}; if it fails, the method's name stands in. */
  String value();

  /** The part of the application that acts. */
  String module() default "";

  /** The type of what is acted on. */
  String resourceType() default "";

  /** The id of what is acted on. */
  String resourceId() default "";

  /** The name of what is acted on. */
  String resourceName() default "";

  /** The tenant, if it is not that of the {@link AuditContext}. */
  String tenant() default "";

  /** Whose personal data the entry holds, where that is not the actor's. */
  String subject() default "";

  /** Whether the arguments become details, masked by name. See also {@link AuditIgnore}. */
  boolean arguments() default true;

  /** More exceptions that are refusals, and so a {@code FAILURE} and not an {@code ERROR}. */
  Class<? extends Throwable>[] failureOn() default {};

  /**
   * The logger: a name under {@code audit.loggers}, or a bean's name or qualifier. By default, the
   * one that would be injected.
   */
  String logger() default "";
}
