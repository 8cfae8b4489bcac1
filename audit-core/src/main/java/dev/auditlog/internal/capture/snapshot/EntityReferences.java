package dev.auditlog.internal.capture.snapshot;

import dev.auditlog.privacy.Redaction;
import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JPA entities, known by their annotation's name, written as a type and an id. */
final class EntityReferences {
  private static final Pattern ENTITY = Pattern.compile("(?:jakarta|javax)\\.persistence\\.Entity");
  private static final ClassCache<Optional<String>> TYPES =
      new ClassCache<>(EntityReferences::typeOf);

  private EntityReferences() {}

  /**
   * Writes a reference in a value's place if it is an entity inside another, and tells whether it
   * did.
   */
  static boolean replace(Object value, Snapshot snapshot, TreeBuilder tree) {
    if (!isEntity(value) || !tree.isInside(EntityReferences::isEntity)) {
      return false;
    }
    List<ClassMembers.StateField> ids = ClassMembers.of(value.getClass()).ids();
    Map<String, @Nullable Object> parts = new LinkedHashMap<>();
    ids.forEach(
        id ->
            parts.put(
                id.name(),
                ClassMembers.of(value.getClass()).has(id.field(), ClassMembers.Mark.SECRET)
                    ? Redaction.MASK
                    : id.in(value)));
    write(value.getClass(), ids.size() == 1 ? parts.get(ids.get(0).name()) : parts, snapshot, tree);
    return true;
  }

  /** The class may be a proxy's. */
  static void write(Class<?> type, @Nullable Object id, Snapshot snapshot, TreeBuilder tree) {
    if (tree.open(true, null)) {
      tree.name("type", false);
      tree.add(TYPES.get(type).orElse(null));
      tree.name("id", false);
      snapshot.read(id);
      tree.close();
    }
  }

  private static boolean isEntity(Object value) {
    return TYPES.get(value.getClass()).isPresent();
  }

  /** The entity's name with a small first letter. */
  private static Optional<String> typeOf(@Nullable Class<?> type) {
    if (type == null) {
      return Optional.empty();
    }
    return Stream.of(type.getDeclaredAnnotations())
        .filter(annotation -> ENTITY.matcher(annotation.annotationType().getName()).matches())
        .findFirst()
        .map(annotation -> nameIn(annotation).orElse(type.getSimpleName()))
        .map(name -> name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1))
        .or(() -> typeOf(type.getSuperclass()));
  }

  private static Optional<String> nameIn(Annotation entity) {
    try {
      return Optional.of((String) entity.annotationType().getMethod("name").invoke(entity))
          .filter(name -> !name.isEmpty());
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }
}
