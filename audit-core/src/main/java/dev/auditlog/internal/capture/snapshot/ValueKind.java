package dev.auditlog.internal.capture.snapshot;

import com.fasterxml.jackson.databind.JsonNode;
import dev.auditlog.entry.internal.SpelledNumber;
import dev.auditlog.privacy.Secret;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.lang.reflect.AnnotatedElement;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.Key;
import java.sql.Connection;
import java.sql.ResultSet;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** How values of a class are read. */
enum ValueKind {
  MAP,
  COLLECTION,
  NUMBER,
  TIME,
  BYTES,
  CHARS,
  OPTIONAL,
  JSON_NODE,
  /** Its {@code toString()} is its value. */
  TEXT,
  /** An enum with no annotation that might rename it. */
  PLAIN_ENUM,
  /** Its {@code toString()} is JSON. */
  JSON_TEXT,
  SECRET,
  /** A Hibernate proxy or collection, which may not have been loaded. */
  LAZY,
  /** Reading it would use it up, reveal a key, or wander through the JVM. */
  OPAQUE,
  /** Left to Jackson. */
  OTHER;

  /** A web framework's plumbing, which turns up in forms: uploads, requests, sessions, logins. */
  private static final List<String> OPAQUE_NAMES =
      List.of(
          "jakarta.servlet.ServletRequest",
          "jakarta.servlet.ServletResponse",
          "jakarta.servlet.http.HttpSession",
          "jakarta.servlet.http.Part",
          "org.springframework.core.io.InputStreamSource",
          "org.springframework.security.core.Authentication",
          "org.springframework.validation.Errors");

  private static final ValueKind[] ALL = values();

  // Ordinals, since a JDK class keeps its value for ever, and a constant would keep our loader.
  private static final ClassValue<Integer> ORDINALS =
      new ClassValue<>() {
        @Override
        @SuppressWarnings("EnumOrdinal")
        protected Integer computeValue(Class<?> type) {
          return classify(type).ordinal();
        }
      };

  static ValueKind of(Class<?> type) {
    return ALL[ORDINALS.get(type)];
  }

  /** The class or interface of this name that the type extends, for libraries we do not link to. */
  static @Nullable Class<?> supertype(@Nullable Class<?> type, String name) {
    if (type == null || type.getName().equals(name)) {
      return type;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      Class<?> found = supertype(implemented, name);
      if (found != null) {
        return found;
      }
    }
    return supertype(type.getSuperclass(), name);
  }

  private static ValueKind classify(Class<?> type) {
    if (is(type, Enum.class)) {
      return isAnnotated(type) ? OTHER : PLAIN_ENUM;
    }
    if (type == Secret.class) {
      return SECRET;
    }
    if (type == byte[].class || type == char[].class) {
      return type == byte[].class ? BYTES : CHARS;
    }
    if (is(type, JsonNode.class)) {
      return JSON_NODE;
    }
    if (supertype(type, "tools.jackson.databind.JsonNode") != null) {
      return JSON_TEXT;
    }
    if (LazyValues.covers(type)) {
      return LAZY;
    }
    if (is(
        type,
        BaseStream.class,
        Iterator.class,
        Enumeration.class,
        InputStream.class,
        OutputStream.class,
        Reader.class,
        Writer.class,
        Key.class,
        ClassLoader.class,
        Thread.class,
        Connection.class,
        DataSource.class,
        ResultSet.class,
        Future.class)) {
      return OPAQUE;
    }
    if (OPAQUE_NAMES.stream().anyMatch(name -> supertype(type, name) != null)) {
      return OPAQUE;
    }
    if (is(type, Path.class, Throwable.class)) {
      return TEXT;
    }
    if (is(type, Date.class, Calendar.class)) {
      return TIME;
    }
    if (is(type, SpelledNumber.class, BigDecimal.class, BigInteger.class)) {
      return NUMBER;
    }
    // Anyone else's map or number may carry annotations.
    return type.getName().startsWith("java.") ? classifyJdk(type) : OTHER;
  }

  private static ValueKind classifyJdk(Class<?> type) {
    if (is(type, Map.class, Collection.class)) {
      return is(type, Map.class) ? MAP : COLLECTION;
    }
    if (is(type, Number.class)) {
      return NUMBER;
    }
    if (is(type, TemporalAccessor.class)) {
      return TIME;
    }
    if (is(type, Optional.class, OptionalInt.class, OptionalLong.class, OptionalDouble.class)) {
      return OPTIONAL;
    }
    boolean text =
        is(type, CharSequence.class, Character.class, UUID.class)
            || type.getName().startsWith("java.time.");
    return text ? TEXT : OTHER;
  }

  private static boolean is(Class<?> type, Class<?>... any) {
    return Arrays.stream(any).anyMatch(candidate -> candidate.isAssignableFrom(type));
  }

  private static boolean isAnnotated(Class<?> type) {
    Class<?> declaring = type.isAnonymousClass() ? type.getSuperclass() : type;
    return declaring.getInterfaces().length > 0
        || Stream.<AnnotatedElement[]>of(
                new AnnotatedElement[] {declaring},
                declaring.getDeclaredFields(),
                declaring.getDeclaredMethods())
            .flatMap(Arrays::stream)
            .anyMatch(element -> element.getDeclaredAnnotations().length > 0);
  }
}
