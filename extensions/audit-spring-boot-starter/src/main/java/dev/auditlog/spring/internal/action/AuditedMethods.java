package dev.auditlog.spring.internal.action;

import dev.auditlog.spring.AuditAction;
import dev.auditlog.spring.internal.config.SetupException;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.core.MethodClassKey;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds the methods that carry an {@link AuditAction}, and reads each once. Thread-safe. */
final class AuditedMethods extends StaticMethodMatcherPointcut {
  private final Map<Class<?>, List<AuditedMethod>> byClass = new ConcurrentHashMap<>();
  private final Map<MethodClassKey, Optional<AuditedMethod>> byMethod = new ConcurrentHashMap<>();

  AuditedMethods() {
    setClassFilter(type -> !in(type).isEmpty());
  }

  @Override
  public boolean matches(Method method, Class<?> type) {
    return find(method, type).isPresent();
  }

  /** All of a class's audited methods. Throws for one that cannot work, rather than skip it. */
  List<AuditedMethod> in(Class<?> type) {
    return byClass.computeIfAbsent(ClassUtils.getUserClass(type), this::scan);
  }

  Optional<AuditedMethod> find(Method method, Class<?> type) {
    return byMethod.computeIfAbsent(
        new MethodClassKey(method, ClassUtils.getUserClass(type)),
        key -> {
          // A JDK proxy's own methods, as of a repository, have no parameter names.
          Method specific =
              Proxy.isProxyClass(type)
                  ? declaredFor(method, type)
                  : AopUtils.getMostSpecificMethod(method, ClassUtils.getUserClass(type));
          return Optional.ofNullable(
                  AnnotatedElementUtils.findMergedAnnotation(specific, AuditAction.class))
              .map(annotation -> new AuditedMethod(specific, annotation));
        });
  }

  private List<AuditedMethod> scan(Class<?> type) {
    if (!AnnotationUtils.isCandidateClass(type, AuditAction.class)) {
      return List.of();
    }
    Set<Method> annotated;
    try {
      annotated =
          MethodIntrospector.selectMethods(
              type,
              (ReflectionUtils.MethodFilter)
                  method -> AnnotatedElementUtils.hasAnnotation(method, AuditAction.class));
    } catch (IllegalStateException | LinkageError e) {
      // A bean whose methods name a class that is absent. Spring could not proxy it either.
      if (declaresAny(type)) {
        throw new SetupException(
            "The @AuditAction in " + type.getSimpleName() + " cannot work.",
            "Its methods name a class that is not on the class path. Add that, or move the annotated methods.");
      }
      return List.of();
    }
    return annotated.stream().flatMap(method -> find(method, type).stream()).toList();
  }

  /** Goes by the class files, and so loads no other class. */
  private static boolean declaresAny(@Nullable Class<?> type) {
    try {
      return type != null
          && type != Object.class
          && (new SimpleMetadataReaderFactory(type.getClassLoader())
                  .getMetadataReader(type.getName())
                  .getAnnotationMetadata()
                  .hasAnnotatedMethods(AuditAction.class.getName())
              || declaresAny(type.getSuperclass()));
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }

  private static Method declaredFor(Method method, Class<?> proxy) {
    return Arrays.stream(proxy.getInterfaces())
        .map(
            type ->
                ClassUtils.getMethodIfAvailable(type, method.getName(), method.getParameterTypes()))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(method);
  }
}
