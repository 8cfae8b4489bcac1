package dev.auditlog.hibernate.internal.model;

import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.type.BasicType;
import org.hibernate.type.descriptor.converter.spi.BasicValueConverter;
import org.hibernate.type.descriptor.converter.spi.JpaAttributeConverter;

/**
 * Tells which values are encrypted on their way to the database, and so must not be in the log in
 * plain.
 */
final class Converters {
  private static final Pattern CRYPTOGRAPHIC =
      Pattern.compile(
          "(?i:crypt|cipher|secret|vault)|A(?:ES|es)|K(?:MS|ms)|java\\.security\\..*Key");
  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");

  private Converters() {}

  /**
   * By the names of the converter and its fields; and for a text, by whether its stored form still
   * spells it.
   */
  static Predicate<Object> encrypting(BasicType<?> type, Attribute attribute) {
    BasicValueConverter<?, ?> converter = type.getValueConverter();
    Class<?> hosts =
        converter instanceof JpaAttributeConverter<?, ?> jpa
            ? jpa.getConverterJavaType().getJavaTypeClass()
            : null;
    if (attribute
            .find(ColumnTransformer.class)
            .filter(sql -> CRYPTOGRAPHIC.matcher(sql.write()).find())
            .isPresent()
        || (hosts != null
            && (isCryptographic(hosts)
                || converter.getRelationalJavaType().getJavaTypeClass() == byte[].class))) {
      return value -> true;
    }
    return hosts == null
        ? value -> false
        : value ->
            value instanceof String text
                && !letters(text).equals(letters(String.valueOf(stored(type, text))));
  }

  @SuppressWarnings("unchecked") // The value is of the converter's own type.
  static Object stored(BasicType<?> type, Object value) {
    return ((BasicValueConverter<Object, Object>) type.getValueConverter())
        .toRelationalValue(value);
  }

  private static boolean isCryptographic(Class<?> converter) {
    return Stream.<Class<?>>iterate(converter, Objects::nonNull, Class::getSuperclass)
        .flatMap(
            type ->
                Stream.concat(
                    Stream.of(type.getSimpleName()),
                    Stream.of(type.getDeclaredFields()).map(field -> field.getType().getName())))
        .anyMatch(name -> CRYPTOGRAPHIC.matcher(name).find());
  }

  private static String letters(String text) {
    return NO_LETTER.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
