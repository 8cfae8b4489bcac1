package dev.auditlog.internal.capture.snapshot;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.introspect.AnnotatedMethod;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.introspect.VisibilityChecker;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanSerializerFactory;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import com.fasterxml.jackson.databind.ser.Serializers;
import com.fasterxml.jackson.databind.ser.impl.SimpleBeanPropertyFilter;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import com.fasterxml.jackson.databind.type.CollectionType;
import com.fasterxml.jackson.databind.type.MapType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.util.LRUMap;
import com.fasterxml.jackson.databind.util.LookupCache;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Jackson, set up for snapshots. It is loaded by the first value that needs it. Every class is
 * given a property filter, since that is Jackson's one hook around each single property.
 */
final class BeanSerialization {
  static final ObjectMapper MAPPER = mapper();

  private BeanSerialization() {}

  static void write(Object value, TreeGenerator generator) throws IOException {
    MAPPER.writeValue(generator, value);
  }

  private static ObjectMapper mapper() {
    // Jackson's shared cache of types would keep the host's classes, and so its class loader.
    LookupCache<Object, JavaType> types = new LRUMap<>(16, 200);
    ObjectMapper mapper =
        JsonMapper.builder()
            .typeFactory(TypeFactory.defaultInstance().withCache(types))
            .annotationIntrospector(new Introspector())
            .serializerFactory(
                BeanSerializerFactory.instance
                    .withAdditionalSerializers(new OwnKinds())
                    .withAdditionalKeySerializers(new OwnKeys()))
            .filterProvider(new SimpleFilterProvider().setDefaultFilter(new Guard()))
            .disable(
                SerializationFeature.FAIL_ON_EMPTY_BEANS,
                SerializationFeature.FAIL_ON_SELF_REFERENCES,
                SerializationFeature.FAIL_ON_UNWRAPPED_TYPE_IDENTIFIERS,
                SerializationFeature.WRAP_EXCEPTIONS)
            .build();
    mapper.getSerializerProvider().setNullKeySerializer(new KeyName());
    return mapper;
  }

  private static final class Guard extends SimpleBeanPropertyFilter {
    @Override
    public void serializeAsField(
        Object owner, JsonGenerator generator, SerializerProvider provider, PropertyWriter property)
        throws Exception {
      if (generator instanceof TreeGenerator tree) {
        tree.writeProperty(owner, provider, property);
      } else {
        property.serializeAsField(owner, generator, provider);
      }
    }
  }

  private static final class Introspector extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1L;
    private static final Pattern GETTER = Pattern.compile("(get|is)\\P{Ll}.*");

    @Override
    public @Nullable Object findFilterId(Annotated annotated) {
      return annotated instanceof AnnotatedClass ? "guard" : null;
    }

    // A class that shows nothing would be an empty object, and no change to it would be seen.
    @Override
    public VisibilityChecker<?> findAutoDetectVisibility(
        AnnotatedClass type, VisibilityChecker<?> checker) {
      return super.findAutoDetectVisibility(
          type,
          showsNothing(type)
              ? checker.withFieldVisibility(JsonAutoDetect.Visibility.ANY)
              : checker);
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
            Modifier.isPublic(method.getModifiers()) && GETTER.matcher(method.getName()).matches();
        if (method.getParameterCount() == 0
            && (getter || findNameForSerialization(method) != null)) {
          return false;
        }
      }
      return true;
    }
  }

  /** Hands back what {@link Snapshot} reads better, so that it looks the same inside a bean. */
  private static final class OwnKinds extends Serializers.Base {
    @Override
    public @Nullable JsonSerializer<?> findSerializer(
        SerializationConfig config, JavaType type, BeanDescription description) {
      ValueKind kind = ValueKind.of(type.getRawClass());
      return kind == ValueKind.OTHER || kind == ValueKind.NUMBER || type.hasRawClass(String.class)
          ? null
          : new HandBack();
    }

    @Override
    public @Nullable JsonSerializer<?> findCollectionSerializer(
        SerializationConfig config,
        CollectionType type,
        BeanDescription description,
        TypeSerializer elementTypes,
        JsonSerializer<Object> elements) {
      return ValueKind.of(type.getRawClass()) == ValueKind.LAZY ? new HandBack() : null;
    }

    @Override
    public @Nullable JsonSerializer<?> findMapSerializer(
        SerializationConfig config,
        MapType type,
        BeanDescription description,
        JsonSerializer<Object> keys,
        TypeSerializer elementTypes,
        JsonSerializer<Object> elements) {
      return ValueKind.of(type.getRawClass()) == ValueKind.LAZY ? new HandBack() : null;
    }
  }

  private static final class HandBack extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator generator, SerializerProvider provider)
        throws IOException {
      if (!(generator instanceof TreeGenerator tree)) {
        throw new IOException("A custom serializer wrote to a generator of its own.");
      }
      tree.write(value);
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator generator, SerializerProvider provider, TypeSerializer types)
        throws IOException {
      serialize(value, generator, provider);
    }

    @Override
    public boolean isEmpty(SerializerProvider provider, @Nullable Object value) {
      return value == null
          || (ValueKind.of(value.getClass()) == ValueKind.OPTIONAL
              && Snapshot.contentOf(value) == null);
    }
  }

  private static final class OwnKeys extends Serializers.Base {
    @Override
    public @Nullable JsonSerializer<?> findSerializer(
        SerializationConfig config, JavaType type, BeanDescription description) {
      return ValueKind.of(type.getRawClass()) == ValueKind.TIME ? new KeyName() : null;
    }
  }

  private static final class KeyName extends JsonSerializer<Object> {
    @Override
    public void serialize(
        @Nullable Object key, JsonGenerator generator, SerializerProvider provider)
        throws IOException {
      generator.writeFieldName(Snapshot.nameOf(key));
    }
  }
}
