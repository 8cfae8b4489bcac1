package dev.auditlog.internal.capture.snapshot;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import com.fasterxml.jackson.databind.ser.impl.UnknownSerializer;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import dev.auditlog.internal.capture.snapshot.ClassMembers.Mark;
import dev.auditlog.internal.capture.snapshot.ClassMembers.StateField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a comparison must know of a class, beyond the properties that Jackson writes for it. */
public final class BeanShape {
  private static final BeanShape NONE = new BeanShape(null, List.of("id"), List.of(), List.of());
  private static final ClassCache<BeanShape> KNOWN = new ClassCache<>(BeanShape::inspect);

  private final @Nullable Class<?> type;
  private final List<String> idNames;
  private final List<StateField> hidden;
  private final List<StateField> alwaysShown;

  private BeanShape(
      @Nullable Class<?> type,
      List<String> idNames,
      List<StateField> hidden,
      List<StateField> alwaysShown) {
    this.type = type;
    this.idNames = idNames;
    this.hidden = hidden;
    this.alwaysShown = alwaysShown;
  }

  /** The shape of a class, or for null that of a map. */
  public static BeanShape of(@Nullable Class<?> type) {
    return type == null ? NONE : KNOWN.get(type);
  }

  /** The class as its author knows it. Null if it is no bean, or writes its own type. */
  public @Nullable Class<?> type() {
    return type;
  }

  /** The members that together tell its objects apart. */
  public List<String> idNames() {
    return idNames;
  }

  /** The state that no property shows. */
  List<StateField> hidden() {
    return hidden;
  }

  /** The fields behind the properties that are written whatever their value, by those names. */
  List<StateField> alwaysShown() {
    return alwaysShown;
  }

  /** Whether two classes have a supertype in common that is not the JDK's. */
  public static boolean areRelated(@Nullable Class<?> one, Class<?> other) {
    return one != null
        && !ClassMembers.isJdk(one)
        && (one.isAssignableFrom(other)
            || areRelated(one.getSuperclass(), other)
            || Arrays.stream(one.getInterfaces()).anyMatch(each -> areRelated(each, other)));
  }

  private static BeanShape inspect(Class<?> type) {
    if (ClassMembers.isJdk(type)) {
      return NONE;
    }
    try {
      SerializerProvider provider = BeanSerialization.MAPPER.getSerializerProviderInstance();
      JsonSerializer<?> serializer = provider.findValueSerializer(type);
      if (!(serializer instanceof BeanSerializerBase || serializer instanceof UnknownSerializer)) {
        return NONE;
      }
      boolean writesType = provider.findTypeSerializer(provider.constructType(type)) != null;
      return ofBean(writesType ? null : withoutProxy(type), ClassMembers.of(type), serializer);
    } catch (JsonMappingException e) {
      return NONE; // Its objects are marked as unreadable.
    }
  }

  private static BeanShape ofBean(
      @Nullable Class<?> type, ClassMembers members, JsonSerializer<?> serializer) {
    Set<String> shown = new HashSet<>();
    List<String> ids = new ArrayList<>();
    List<StateField> alwaysShown = new ArrayList<>();
    for (Iterator<PropertyWriter> all = serializer.properties(); all.hasNext(); ) {
      PropertyWriter property = all.next();
      shown.add(MemberNames.key(property.getName()));
      AnnotatedMember accessor = property.getMember();
      if (accessor != null && accessor.getMember() != null) {
        List<String> keys = MemberNames.keys(accessor.getMember());
        shown.addAll(keys);
        if (property instanceof BeanPropertyWriter writer
            && !(writer.willSuppressNulls() || writer.isUnwrapping())
            && !members.has(accessor.getMember(), Mark.ANY_GETTER)) {
          members.state().stream()
              .filter(each -> !Collections.disjoint(keys, MemberNames.keys(each.field())))
              .limit(1)
              .forEach(each -> alwaysShown.add(new StateField(writer.getName(), each.field())));
        }
        if (members.isId(accessor.getMember())) {
          ids.add(property.getName());
        }
      }
    }
    boolean spreadsMap = members.hasAny(Mark.ANY_GETTER);
    List<StateField> hidden =
        members.state().stream()
            .filter(each -> Collections.disjoint(shown, MemberNames.keys(each.field())))
            .filter(
                each ->
                    !spreadsMap
                        || !Map.class.isAssignableFrom(each.field().getType())
                        || members.has(each.field(), Mark.SECRET))
            .toList();
    hidden.stream().filter(each -> members.isId(each.field())).forEach(id -> ids.add(id.name()));
    return new BeanShape(
        type, ids.isEmpty() ? NONE.idNames : List.copyOf(ids), hidden, alwaysShown);
  }

  private static @Nullable Class<?> withoutProxy(Class<?> type) {
    Class<?> named = type;
    while (named.isAnonymousClass() || named.isSynthetic() || named.getName().contains("$$")) {
      named = requireNonNull(named.getSuperclass());
    }
    return ClassMembers.isJdk(named) ? null : named;
  }
}
