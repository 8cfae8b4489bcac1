package dev.auditlog.ledger.internal.history;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A history record's details. A value of the wrong type throws; a list that is absent is empty. */
record RecordDetails(Map<String, @Nullable Object> values) {
  boolean has(String name) {
    return values.get(name) != null;
  }

  Object value(String name) {
    return requireNonNull(values.get(name));
  }

  String text(String name) {
    return (String) value(name);
  }

  Optional<String> optionalText(String name) {
    return Optional.ofNullable((String) values.get(name));
  }

  List<?> list(String name) {
    return has(name) ? (List<?>) value(name) : List.of();
  }

  Set<String> texts(String name) {
    return each(name, String.class::cast);
  }

  Set<UUID> ids(String name) {
    return each(name, id -> UUID.fromString((String) id));
  }

  Set<Long> numbers(String name) {
    return each(name, number -> ((Number) number).longValue());
  }

  private <T> Set<T> each(String name, Function<Object, T> reader) {
    return list(name).stream().map(reader).collect(Collectors.toUnmodifiableSet());
  }
}
