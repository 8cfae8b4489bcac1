package dev.auditlog.internal.capture.snapshot;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedMethod;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.introspect.VisibilityChecker;
import dev.auditlog.internal.capture.snapshot.ClassMembers.Mark;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Tells Jackson which properties a class has, and what they are called. */
final class PropertyIntrospector extends JacksonAnnotationIntrospector {
  private static final long serialVersionUID = 1L;

  @Override
  public @Nullable Object findFilterId(Annotated annotated) {
    return annotated instanceof AnnotatedClass ? "guard" : null;
  }

  @Override
  public @Nullable String findImplicitPropertyName(AnnotatedMember member) {
    String name =
        member instanceof AnnotatedMethod method
                && method.getParameterCount() == 0
                && !method.getDeclaringClass().isRecord()
            ? ClassMembers.of(method.getDeclaringClass()).propertyOf(method.getAnnotated())
            : null;
    return name == null ? super.findImplicitPropertyName(member) : name;
  }

  // These three write a value past the hook around each property, where our annotations apply.

  @Override
  public @Nullable Boolean hasAsValue(Annotated annotated) {
    return classConceals(annotated) ? null : super.hasAsValue(annotated);
  }

  @Override
  public @Nullable Boolean hasAsKey(MapperConfig<?> config, Annotated annotated) {
    return classConceals(annotated) ? null : super.hasAsKey(config, annotated);
  }

  @Override
  public @Nullable Boolean hasAnyGetter(Annotated annotated) {
    if (annotated instanceof AnnotatedMember member && classConceals(member)) {
      ClassMembers members = ClassMembers.of(member.getDeclaringClass());
      if (members.has(member.getMember(), Mark.SECRET)
          || members.has(member.getMember(), Mark.OMIT)) {
        return null;
      }
    }
    return super.hasAnyGetter(annotated);
  }

  private static boolean classConceals(Annotated annotated) {
    if (!(annotated instanceof AnnotatedMember member)) {
      return false;
    }
    ClassMembers members = ClassMembers.of(member.getDeclaringClass());
    return members.hasAny(Mark.SECRET) || members.hasAny(Mark.OMIT);
  }

  // A class that shows nothing would be an empty object. Its fields are read, and no method.
  @Override
  public VisibilityChecker<?> findAutoDetectVisibility(
      AnnotatedClass type, VisibilityChecker<?> checker) {
    VisibilityChecker<?> fieldsOnly =
        checker
            .withFieldVisibility(JsonAutoDetect.Visibility.ANY)
            .withGetterVisibility(JsonAutoDetect.Visibility.NONE);
    return super.findAutoDetectVisibility(type, showsNothing(type) ? fieldsOnly : checker);
  }

  private boolean showsNothing(AnnotatedClass type) {
    Class<?> raw = type.getRawType();
    if (raw.isRecord()
        || raw.isSynthetic()
        || raw.getName().startsWith("java.")
        || Iterable.class.isAssignableFrom(raw)) {
      return false;
    }
    for (AnnotatedField field : type.fields()) {
      if (field.isPublic() || findNameForSerialization(field) != null) {
        return false;
      }
    }
    for (AnnotatedMethod method : type.memberMethods()) {
      boolean getter =
          Modifier.isPublic(method.getModifiers()) && MemberNames.isGetter(method.getName());
      if (method.getParameterCount() == 0 && (getter || findNameForSerialization(method) != null)) {
        return false;
      }
    }
    return true;
  }
}
