package dev.auditlog.viewer.internal.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.error.InvalidArgumentException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A path and its parameters, in order. No parameter has a blank value. Immutable. */
public record Address(String path, List<Parameter> parameters) {
  private static final int MOST_PARAMETERS = 100;

  /** One name and value of a query string, decoded. */
  public record Parameter(String key, String value) {}

  public static Address of(String path) {
    return new Address(path, List.of());
  }

  /**
   * Reads a query string. Containers may drop a parameter that they cannot decode, and a dropped
   * filter would widen a download.
   */
  static Address parse(String path, @Nullable String query) {
    String[] pairs = query == null ? new String[0] : query.split("&", -1);
    if (pairs.length > MOST_PARAMETERS) {
      throw new Refusal(400, "An address may have " + MOST_PARAMETERS + " parameters at most.");
    }
    Address address = of(path);
    for (String pair : pairs) {
      String[] parts = pair.split("=", 2);
      address = address.plus(decode(parts[0]), parts.length == 2 ? decode(parts[1]) : "");
    }
    return address;
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, "The parameters must be percent-encoded UTF-8.");
    }
  }

  /** The key's first value, or empty text. */
  public String get(String key) {
    return all(key).stream().findFirst().orElse("");
  }

  public List<String> all(String key) {
    return parameters.stream().filter(it -> it.key().equals(key)).map(Parameter::value).toList();
  }

  public boolean has(String key) {
    return !all(key).isEmpty();
  }

  public List<String> keys() {
    return parameters.stream().map(Parameter::key).distinct().toList();
  }

  /** With this value in place of the key's others. Null or blank text only removes those. */
  public Address with(String key, @Nullable String value) {
    return without(key).plus(key, value);
  }

  public Address without(String... keys) {
    List<String> gone = List.of(keys);
    return keeping(it -> !gone.contains(it.key()));
  }

  public Address keeping(Predicate<Parameter> test) {
    return new Address(path, parameters.stream().filter(test).toList());
  }

  /** The same parameters on another path. */
  public Address at(String otherPath) {
    return new Address(otherPath, parameters);
  }

  public Address onPage(int number) {
    return with("page", number > 1 ? Integer.toString(number) : null);
  }

  /** The number in the parameter {@code page}, or 1. */
  public int page() {
    String text = get("page").strip();
    if (!text.matches("(-?[0-9]{1,9})?")) {
      throw new InvalidArgumentException("page must be a whole number.");
    }
    return text.isEmpty() ? 1 : Integer.parseInt(text);
  }

  /** The parameters as they stand in a URL, without the question mark. */
  public String query() {
    return parameters.stream()
        .map(it -> URLEncoder.encode(it.key(), UTF_8) + "=" + URLEncoder.encode(it.value(), UTF_8))
        .collect(Collectors.joining("&"));
  }

  public String href() {
    return parameters.isEmpty() ? path : path + "?" + query();
  }

  private Address plus(String key, @Nullable String value) {
    return value == null || value.isBlank()
        ? this
        : new Address(
            path,
            Stream.concat(parameters.stream(), Stream.of(new Parameter(key, value))).toList());
  }
}
