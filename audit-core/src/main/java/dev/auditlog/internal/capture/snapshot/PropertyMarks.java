package dev.auditlog.internal.capture.snapshot;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import dev.auditlog.internal.capture.snapshot.ClassMembers.Mark;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Takes the properties that are never recorded from Jackson, and flags the special ones. */
final class PropertyMarks extends BeanSerializerModifier {
  private static final long serialVersionUID = 1L;

  private static final String RENDERED = "rendered";

  /** Whether the host's own code writes the value, and so may leave out some of it. */
  static boolean isRendered(BeanPropertyWriter property) {
    return property.getInternalSetting(RENDERED) != null;
  }

  static boolean isSecret(PropertyWriter property) {
    return property instanceof BeanPropertyWriter writer
        && writer.getInternalSetting(Mark.SECRET) != null;
  }

  @Override
  public List<BeanPropertyWriter> changeProperties(
      SerializationConfig config, BeanDescription description, List<BeanPropertyWriter> found) {
    ClassMembers members = ClassMembers.of(description.getBeanClass());
    List<BeanPropertyWriter> kept = new ArrayList<>();
    for (BeanPropertyWriter property : found) {
      Member member = property.getMember() == null ? null : property.getMember().getMember();
      if (member == null || !(members.has(member, Mark.OMIT) || isCache(property, members))) {
        kept.add(property);
      }
      if (member != null && members.has(member, Mark.SECRET)) {
        property.setInternalSetting(Mark.SECRET, true);
      } else if (hasOwnRendering(property, config)) {
        property.setInternalSetting(RENDERED, true);
      }
    }
    return kept;
  }

  private static boolean hasOwnRendering(BeanPropertyWriter property, SerializationConfig config) {
    Class<?> type = property.getType().getRawClass();
    return property.getAnnotation(JsonSerialize.class) != null
        || (!ClassMembers.isJdk(type)
            && !type.isEnum()
            && ValueKind.of(type) == ValueKind.OTHER
            && (type.isAnnotationPresent(JsonSerialize.class)
                || config.introspect(property.getType()).findJsonValueAccessor() != null));
  }

  // Only among the fields of a class that has no getters. What a class publishes, it means.
  private static boolean isCache(BeanPropertyWriter property, ClassMembers members) {
    return property.getMember().getMember() instanceof Field field
        && !Modifier.isPublic(field.getModifiers())
        && property.getAnnotation(JsonProperty.class) == null
        && members.isCache(field);
  }
}
