package dev.auditlog.spring.internal.action;

import dev.auditlog.spring.AuditAction;
import dev.auditlog.spring.internal.config.SetupException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Flow;

/** What an {@link AuditAction} says of one method, checked and parsed. Immutable. */
final class AuditedMethod {
  private static final TypeNames REACTIVE =
      new TypeNames(
          "org.reactivestreams.Publisher",
          Flow.Publisher.class.getName(),
          "kotlin.coroutines.Continuation");
  private static final TypeNames DEFERRED =
      new TypeNames(
          "java.util.concurrent.Callable",
          "org.springframework.web.context.request.async.DeferredResult",
          "org.springframework.web.context.request.async.WebAsyncTask");

  /** The fields that an annotation can set, beside the action. */
  enum Field {
    MODULE,
    RESOURCE_TYPE,
    RESOURCE_ID,
    RESOURCE_NAME,
    TENANT,
    SUBJECT
  }

  final Method method;
  final String name;
  final String where;
  final String logger;
  final List<Class<?>> refusals;
  final Arguments arguments;
  final AttributeExpression action;
  final Map<Field, AttributeExpression> fields = new EnumMap<>(Field.class);

  AuditedMethod(Method method, AuditAction annotation) {
    this.method = method;
    name = method.getDeclaringClass().getSimpleName() + "." + method.getName();
    where = "@AuditAction on " + name;
    logger = annotation.logger();
    refusals = List.of(annotation.failureOn());
    int modifiers = method.getModifiers();
    require(
        !Modifier.isPrivate(modifiers)
            && !Modifier.isStatic(modifiers)
            && !Modifier.isFinal(modifiers),
        "Spring cannot intercept a private, static or final method.");
    require(
        !REACTIVE.cover(method.getReturnType())
            && Arrays.stream(method.getParameterTypes()).noneMatch(REACTIVE::cover),
        "A reactive or suspending method returns before its work is done. Log from within it, with logAsync().");
    require(
        !DEFERRED.cover(method.getReturnType()),
        "It returns before its work is done. Return a CompletableFuture, or annotate the method that does the work.");
    require(!annotation.value().isBlank(), "Give it an action, such as \"order.place\".");
    arguments = new Arguments(method, annotation.arguments(), where);
    action =
        new AttributeExpression(annotation.value(), "action of " + where, arguments.variables());
    require(!action.usesResult(), "The action cannot use #result, as a call that fails has none.");
    parse(Field.MODULE, "module", annotation.module());
    parse(Field.RESOURCE_TYPE, "resourceType", annotation.resourceType());
    parse(Field.RESOURCE_ID, "resourceId", annotation.resourceId());
    parse(Field.RESOURCE_NAME, "resourceName", annotation.resourceName());
    parse(Field.TENANT, "tenant", annotation.tenant());
    parse(Field.SUBJECT, "subject", annotation.subject());
  }

  private void parse(Field field, String attribute, String text) {
    if (!text.isEmpty()) {
      fields.put(
          field, new AttributeExpression(text, attribute + " of " + where, arguments.variables()));
    }
  }

  void require(boolean holds, String remedy) {
    if (!holds) {
      throw new SetupException("The " + where + " cannot work.", remedy);
    }
  }
}
