package dev.auditlog.internal.capture.snapshot;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonBackReference;
import dev.auditlog.annotation.AuditId;
import dev.auditlog.annotation.AuditOmit;
import dev.auditlog.annotation.AuditSecret;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.security.Key;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields that are a class's state, and what annotations say of its properties. An annotation
 * counts for the whole property, wherever among the fields, accessors and supertypes it stands.
 */
final class ClassMembers {
  private static final ClassCache<ClassMembers> KNOWN = new ClassCache<>(ClassMembers::new);
  private static final Pattern JPA_ID =
      Pattern.compile(
          "(?:jakarta|javax)\\.persistence\\.(?:Embedded)?Id|org\\.springframework\\.data\\.annotation\\.Id");
  private static final Pattern CACHE_NAME =
      Pattern.compile("_?(?:cache|(?:cached|memoized)(?:\\P{Ll}.*)?|.*(?:Cache|_cache)|hashCode)");
  private static final Pattern CACHE_TYPE =
      Pattern.compile("java\\.lang\\.ref\\..*|kotlin\\.Lazy|.*\\.(?:Loading)?Cache");
  private static final Pattern MACHINERY =
      Pattern.compile(
          "java\\.util\\.(?:function\\..*|concurrent\\.(?:locks\\..*|.*Executor.*))|.*\\.K?Logger"
              + "|java\\.lang\\.(?:Runnable|ThreadLocal)|java\\.time\\.Clock|kotlin\\.jvm\\.functions\\..*");

  private final Map<String, Set<Mark>> marks = new HashMap<>();
  private final List<Field> fields = new ArrayList<>();
  private final List<StateField> state;
  private final List<StateField> ids;

  /** What an annotation can say of a property. */
  enum Mark {
    OMIT,
    SECRET,
    AUDIT_ID,
    JPA_ID,
    TRANSIENT,
    BACK_REFERENCE,
    ANY_GETTER
  }

  /** A field that can be read, with its name in the source. */
  record StateField(String name, Field field) {
    @Nullable Object in(Object owner) {
      try {
        return field.get(owner);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException("The field was made accessible.", e);
      }
    }
  }

  private ClassMembers(Class<?> type) {
    collect(type, new HashSet<>());
    state =
        fields.stream()
            .filter(field -> isState(field) && !has(field, Mark.OMIT))
            .filter(field -> !has(field, Mark.BACK_REFERENCE) && field.trySetAccessible())
            .map(field -> new StateField(MemberNames.inSource(field), field))
            .toList();
    ids = state.stream().filter(each -> isId(each.field)).toList();
  }

  static ClassMembers of(Class<?> type) {
    return KNOWN.get(type);
  }

  static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  List<StateField> state() {
    return state;
  }

  List<StateField> ids() {
    return ids;
  }

  boolean has(Member member, Mark mark) {
    return !marks.isEmpty()
        && MemberNames.keys(member).stream()
            .anyMatch(key -> marks.getOrDefault(key, Set.of()).contains(mark));
  }

  boolean hasAny(Mark mark) {
    return marks.values().stream().anyMatch(each -> each.contains(mark));
  }

  /** Whether a member is, or is part of, what tells the class's objects apart. */
  boolean isId(Member member) {
    if (hasAny(Mark.AUDIT_ID) || hasAny(Mark.JPA_ID)) {
      return has(member, hasAny(Mark.AUDIT_ID) ? Mark.AUDIT_ID : Mark.JPA_ID);
    }
    return MemberNames.keys(member).contains("id");
  }

  /** The name for a method that Jackson would overlook or misname, or null. */
  @Nullable String propertyOf(Method method) {
    String name = MemberNames.inSource(method);
    if (MemberNames.isGetter(name) && !name.equals(method.getName())) {
      // Kotlin's field has the property's name, unless it only backs one.
      return fieldsNamed(name)
          .map(MemberNames::inSource)
          .filter(field -> !field.startsWith("_"))
          .findFirst()
          .orElse(MemberNames.ofGetter(name));
    }
    // Jackson knows getters by itself, but for isOpen() of another type than boolean.
    boolean known =
        MemberNames.isGetter(name) && (name.startsWith("get") || isBoolean(method.getReturnType()));
    return !known
            && fieldsNamed(name).anyMatch(field -> gives(method, field) && isState(field))
            && !hasGetter(method.getDeclaringClass(), name)
        ? name
        : null;
  }

  private Stream<Field> fieldsNamed(String accessor) {
    String key = MemberNames.key(accessor);
    return fields.stream().filter(field -> MemberNames.keys(field).contains(key));
  }

  boolean isCache(Field field) {
    Class<?> type = field.getType();
    String name = MemberNames.inSource(field);
    return Modifier.isTransient(field.getModifiers())
        || has(field, Mark.TRANSIENT)
        || (CACHE_NAME.matcher(name).matches() && !isBoolean(type) && !type.isEnum())
        || (name.equals("hash") && type == int.class)
        || CACHE_TYPE.matcher(type.getName()).matches();
  }

  private boolean isState(Field field) {
    Class<?> type = field.getType();
    return !isCache(field)
        && !MACHINERY.matcher(type.getName()).matches()
        && (ValueKind.of(type) != ValueKind.OPAQUE || Key.class.isAssignableFrom(type));
  }

  // A method that returns something else, as void lock() does, is an action.
  private static boolean gives(Method method, Field field) {
    Class<?> result = method.getReturnType();
    return result == Optional.class
        || result.isAssignableFrom(field.getType())
        || (Collection.class.isAssignableFrom(result)
            && Collection.class.isAssignableFrom(field.getType()));
  }

  private static boolean hasGetter(Class<?> type, String accessor) {
    return Arrays.stream(type.getMethods())
        .filter(method -> method.getParameterCount() == 0)
        .map(MemberNames::inSource)
        .anyMatch(
            name ->
                !name.equals(accessor)
                    && MemberNames.isGetter(name)
                    && MemberNames.key(name).equals(MemberNames.key(accessor)));
  }

  private static boolean isBoolean(Class<?> type) {
    return type == boolean.class || type == Boolean.class || type == AtomicBoolean.class;
  }

  private void collect(@Nullable Class<?> type, Set<Class<?>> seen) {
    if (type == null || isJdk(type) || !seen.add(type)) {
      return;
    }
    collect(type.getSuperclass(), seen);
    for (Class<?> implemented : type.getInterfaces()) {
      collect(implemented, seen);
    }
    for (Field field : type.getDeclaredFields()) {
      // Compilers, proxies and coverage tools put a dollar in the fields that they add.
      if (!Modifier.isStatic(field.getModifiers())
          && !field.isSynthetic()
          && MemberNames.inSource(field).indexOf('$') < 0) {
        fields.add(field);
        note(field, field.getDeclaredAnnotations());
      }
    }
    for (Method method : type.getDeclaredMethods()) {
      if (method.getParameterCount() == 0) {
        note(method, method.getDeclaredAnnotations());
      }
    }
  }

  private void note(Member member, Annotation[] annotations) {
    for (Annotation annotation : annotations) {
      Mark mark = markOf(annotation.annotationType());
      for (String key : mark == null ? List.<String>of() : MemberNames.keys(member)) {
        marks.computeIfAbsent(key, unused -> EnumSet.noneOf(Mark.class)).add(mark);
      }
    }
  }

  private static @Nullable Mark markOf(Class<?> annotation) {
    if (annotation == AuditOmit.class || annotation == AuditSecret.class) {
      return annotation == AuditOmit.class ? Mark.OMIT : Mark.SECRET;
    } else if (annotation == AuditId.class || JPA_ID.matcher(annotation.getName()).matches()) {
      return annotation == AuditId.class ? Mark.AUDIT_ID : Mark.JPA_ID;
    } else if (annotation == JsonBackReference.class || annotation == JsonAnyGetter.class) {
      return annotation == JsonAnyGetter.class ? Mark.ANY_GETTER : Mark.BACK_REFERENCE;
    }
    return annotation.getSimpleName().equals("Transient") ? Mark.TRANSIENT : null;
  }
}
