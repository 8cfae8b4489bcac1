package dev.auditlog.hibernate.internal.model;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A persistent attribute of a class, for its annotations. */
record Attribute(Class<?> owner, String name) {
  boolean has(Class<? extends Annotation> type) {
    return find(type).isPresent();
  }

  /** On its field or its getter, wherever among the superclasses. */
  <A extends Annotation> Optional<A> find(Class<A> type) {
    return Stream.<Class<?>>iterate(owner, Objects::nonNull, Class::getSuperclass)
        .flatMap(
            each ->
                Stream.<AnnotatedElement>concat(
                    Stream.of(each.getDeclaredFields())
                        .filter(field -> field.getName().equals(name)),
                    Stream.of(each.getDeclaredMethods()).filter(this::isGetter)))
        .flatMap(member -> Stream.ofNullable(member.getAnnotation(type)))
        .findFirst();
  }

  private boolean isGetter(Method method) {
    return method.getParameterCount() == 0
        && Stream.of("get", "is", "")
            .anyMatch(prefix -> method.getName().equalsIgnoreCase(prefix + name));
  }
}
