package dev.auditlog.internal.capture.snapshot;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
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
import dev.auditlog.privacy.Redaction;
import java.io.IOException;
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
            .annotationIntrospector(new PropertyIntrospector())
            .serializerFactory(
                BeanSerializerFactory.instance
                    .withAdditionalSerializers(new OwnKinds())
                    .withAdditionalKeySerializers(new OwnKeys())
                    .withSerializerModifier(new PropertyMarks()))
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

  private static TreeGenerator treeOf(JsonGenerator generator) throws IOException {
    if (generator instanceof TreeGenerator tree) {
      return tree;
    }
    throw new IOException("A custom serializer wrote to a generator of its own.");
  }

  private static final class Guard extends SimpleBeanPropertyFilter {
    @Override
    public void serializeAsField(
        Object owner, JsonGenerator generator, SerializerProvider provider, PropertyWriter property)
        throws Exception {
      if (generator instanceof TreeGenerator tree) {
        tree.writeProperty(owner, provider, property);
      } else if (PropertyMarks.isSecret(property)) {
        generator.writeStringField(property.getName(), Redaction.MASK);
      } else {
        property.serializeAsField(owner, generator, provider);
      }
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
      treeOf(generator).write(value);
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
      Class<?> raw = type.getRawClass();
      boolean namesItself =
          description.findJsonKeyAccessor() != null
              || description.findJsonValueAccessor() != null
              || config.getAnnotationIntrospector().findKeySerializer(description.getClassInfo())
                  != null;
      return ValueKind.of(raw) == ValueKind.TIME || (MapKeys.areObjects(raw) && !namesItself)
          ? new KeyName()
          : null;
    }
  }

  private static final class KeyName extends JsonSerializer<Object> {
    @Override
    public void serialize(
        @Nullable Object key, JsonGenerator generator, SerializerProvider provider)
        throws IOException {
      treeOf(generator).writeKey(key);
    }
  }
}
