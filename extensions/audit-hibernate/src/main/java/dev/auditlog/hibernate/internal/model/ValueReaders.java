package dev.auditlog.hibernate.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.auditlog.annotation.AuditOmit;
import dev.auditlog.annotation.AuditSecret;
import dev.auditlog.privacy.Secret;
import jakarta.persistence.Lob;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.Blob;
import java.sql.Clob;
import java.util.Arrays;
import java.util.Date;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.hibernate.type.AnyType;
import org.hibernate.type.BasicType;
import org.hibernate.type.CollectionType;
import org.hibernate.type.CompositeType;
import org.hibernate.type.EntityType;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Makes the reader for each of Hibernate's types. */
record ValueReaders(SessionFactoryImplementor factory) {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  ValueReader of(Type type, Attribute attribute) {
    ValueReader plain = unmasked(type, attribute);
    // On an association, Jackson's annotation only breaks a cycle.
    boolean secret =
        attribute.has(AuditSecret.class)
            || (type instanceof BasicType<?> && attribute.has(JsonIgnore.class));
    return secret ? masked(plain) : plain;
  }

  static ValueReader masked(ValueReader plain) {
    return (value, session) -> secret(plain.read(value, session));
  }

  /** As {@link #of}, but for the annotations that mask. */
  ValueReader unmasked(Type type, Attribute attribute) {
    if (type instanceof AnyType) {
      return unlessNull(this::anyEntity);
    } else if (type instanceof EntityType entity) {
      return unlessNull(
          idsOf(
              factory.getMappingMetamodel().getEntityDescriptor(entity.getAssociatedEntityName())));
    } else if (type instanceof CompositeType embedded) {
      return embeddable(embedded);
    }
    return unlessNull(
        type instanceof BasicType<?> basic
            ? basic(basic, attribute)
            : (value, session) -> type.deepCopy(value, factory));
  }

  /** Reads the id of an entity, which may be a proxy. */
  ValueReader idsOf(EntityPersister persister) {
    return (entity, session) -> {
      LazyInitializer proxy = HibernateProxy.extractLazyInitializer(entity);
      return id(
          persister.getIdentifierType(),
          proxy == null ? persister.getIdentifier(entity, session) : proxy.getInternalIdentifier(),
          session);
    };
  }

  /**
   * A simple id as it is, and a composite one as text such as {@code line=2,order=7}, by the parts'
   * names.
   */
  @Nullable Object id(Type type, @Nullable Object id, SharedSessionContractImplementor session) {
    if (id == null || id instanceof Number || id instanceof String) {
      return id;
    }
    if (type instanceof EntityType entity) {
      return idsOf(
              factory.getMappingMetamodel().getEntityDescriptor(entity.getAssociatedEntityName()))
          .read(id, session);
    }
    if (type instanceof CompositeType composite) {
      Object[] parts = composite.getPropertyValues(id, session);
      return IntStream.range(0, parts.length)
          .mapToObj(
              i ->
                  composite.getPropertyNames()[i]
                      + "="
                      + String.valueOf(id(composite.getSubtypes()[i], parts[i], session))
                          .replace("\\", "\\\\")
                          .replace(",", "\\,"))
          .sorted()
          .collect(Collectors.joining(","));
    }
    if (type instanceof BasicType<?> basic && basic.getValueConverter() != null) {
      return Converters.stored(basic, id);
    }
    return id instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : id.toString();
  }

  private @Nullable Object anyEntity(
      @Nullable Object entity, SharedSessionContractImplementor session) {
    LazyInitializer proxy = HibernateProxy.extractLazyInitializer(entity);
    EntityPersister persister =
        proxy == null
            ? session.getEntityPersister(null, entity)
            : factory.getMappingMetamodel().getEntityDescriptor(proxy.getEntityName());
    return EntityKind.typeOf(persister) + ":" + idsOf(persister).read(entity, session);
  }

  /** One that is null has a null for each part, as it has in the database. */
  private ValueReader embeddable(CompositeType type) {
    Map<Integer, ValueReader> readers = new LinkedHashMap<>();
    String[] names = type.getPropertyNames();
    for (int i = 0; i < names.length; i++) {
      Attribute part = new Attribute(type.getReturnedClass(), names[i]);
      if (!(type.getSubtypes()[i] instanceof CollectionType) && !part.has(AuditOmit.class)) {
        readers.put(i, of(type.getSubtypes()[i], part));
      }
    }
    return (value, session) -> {
      Object[] parts =
          value == null ? new Object[names.length] : type.getPropertyValues(value, session);
      Map<String, @Nullable Object> read = new LinkedHashMap<>();
      readers.forEach((i, reader) -> read.put(names[i], reader.read(parts[i], session)));
      return read;
    };
  }

  @SuppressWarnings("JavaUtilDate") // The host's choice.
  private ValueReader basic(BasicType<?> type, Attribute attribute) {
    Class<?> java = type.getReturnedClass();
    if (Blob.class.isAssignableFrom(java) || Clob.class.isAssignableFrom(java)) {
      return (value, session) -> Secret.of(System.identityHashCode(value));
    }
    if (attribute.has(Lob.class) || type.getJdbcType().isLob()) {
      return (value, session) -> Secret.of(digest(requireNonNull(value)));
    }
    ValueReader copy =
        type.getJdbcType().getDefaultSqlTypeCode() == SqlTypes.JSON && java == String.class
            ? (value, session) -> parsed((String) requireNonNull(value))
            : (value, session) ->
                value instanceof Date date
                    ? date.clone()
                    : type.isMutable() ? type.deepCopy(value, factory) : value;
    Predicate<Object> encrypted = Converters.encrypting(type, attribute);
    return (value, session) ->
        encrypted.test(requireNonNull(value))
            ? secret(copy.read(value, session))
            : copy.read(value, session);
  }

  private static Object parsed(String json) {
    try {
      return JSON.readTree(json);
    } catch (JsonProcessingException e) {
      return json;
    }
  }

  /** Enough to tell that a large value has changed, and small enough to keep until the commit. */
  private static Object digest(Object large) {
    try {
      if (large instanceof String || large instanceof byte[]) {
        return HexFormat.of()
            .formatHex(
                MessageDigest.getInstance("SHA-256")
                    .digest(
                        large instanceof byte[] bytes ? bytes : ((String) large).getBytes(UTF_8)));
      }
      return Arrays.deepHashCode(new Object[] {large});
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static @Nullable Object secret(@Nullable Object value) {
    return value == null || value instanceof Secret ? value : Secret.of(value);
  }

  private static ValueReader unlessNull(ValueReader reader) {
    return (value, session) -> value == null ? null : reader.read(value, session);
  }
}
