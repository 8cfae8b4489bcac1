package dev.auditlog.entry.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON as a tree of JDK maps, lists, strings, booleans, nulls and exact numbers. */
public final class JsonTree {
  /**
   * Reads all that we store: names, texts and numbers of any length. Nesting stops at Jackson's
   * 1,000 levels. Names are not pooled, since users choose them and a pool refuses collisions.
   */
  public static final JsonFactory FACTORY = factory(StreamReadConstraints.DEFAULT_MAX_DEPTH);

  // Beyond these, parsing a BigDecimal or doing sums with it takes quadratic time.
  private static final int MAX_NUMBER_LENGTH = 1000;
  private static final int MAX_EXPONENT_DIGITS = 4;
  private static final String HEX = "0123456789abcdef";

  private JsonTree() {}

  /** As {@link #FACTORY}, with another limit on nesting. */
  public static JsonFactory factory(int maxDepth) {
    return JsonFactory.builder()
        .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
        // By default each thread keeps a buffer, which keeps a web application's class loader.
        .recyclerPool(JsonRecyclerPools.newConcurrentDequePool())
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(maxDepth)
                .maxNameLength(Integer.MAX_VALUE)
                .maxStringLength(Integer.MAX_VALUE)
                .maxNumberLength(Integer.MAX_VALUE)
                .build())
        .build();
  }

  /** The immutable tree of one JSON value. Of members with the same name, the last counts. */
  public static @Nullable Object parse(String json) {
    return parse(json, false);
  }

  /** The same, but with every number a {@link SpelledNumber}, so that writing restores it. */
  public static @Nullable Object parseSpelled(String json) {
    return parse(json, true);
  }

  private static @Nullable Object parse(String json, boolean spelled) {
    try (JsonParser parser = FACTORY.createParser(json)) {
      Require.that(parser.nextToken() != null, "The text must be JSON, but is empty.");
      Object tree = read(parser, spelled);
      Require.that(parser.nextToken() == null, "The text must be one JSON value, but has more.");
      return tree;
    } catch (IOException e) {
      throw malformed("The text", e);
    }
  }

  /** Says where parsing failed. Jackson's exception is no cause, since it quotes the text. */
  public static InvalidArgumentException malformed(String name, IOException failure) {
    JsonLocation at = failure instanceof JsonProcessingException e ? e.getLocation() : null;
    String where =
        at == null
            ? "is malformed or nested too deeply"
            : "is malformed near line " + at.getLineNr() + ", column " + at.getColumnNr();
    return new InvalidArgumentException(name + " must be JSON, but " + where + ".");
  }

  private static @Nullable Object read(JsonParser parser, boolean spelled) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String name = parser.currentName();
          parser.nextToken();
          members.put(name, read(parser, spelled));
        }
        yield Collections.unmodifiableMap(members);
      }
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(read(parser, spelled));
        }
        yield Collections.unmodifiableList(items);
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          spelled ? new SpelledNumber(parser.getText()) : number(parser);
      case VALUE_TRUE -> true;
      case VALUE_FALSE -> false;
      case VALUE_NULL -> null;
      default -> parser.getText();
    };
  }

  private static Number number(JsonParser parser) throws IOException {
    if (parser.getTextLength() > MAX_NUMBER_LENGTH) {
      return new SpelledNumber(parser.getText());
    }
    if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT) {
      return parser.getNumberValue();
    }
    String text = parser.getText();
    int e = Math.max(text.indexOf('e'), text.indexOf('E'));
    boolean vast =
        e >= 0
            && new BigInteger(text.substring(e + 1)).abs().toString().length()
                > MAX_EXPONENT_DIGITS;
    return vast ? new SpelledNumber(text) : new BigDecimal(text);
  }

  /**
   * A tree as compact JSON. Jackson would not give the stored bytes: it writes U+0008 and U+000C as
   * short escapes, and cannot escape a surrogate only where it stands alone.
   */
  public static String write(@Nullable Object tree) {
    StringBuilder out = new StringBuilder();
    write(tree, out);
    return out.toString();
  }

  /** Appends a tree as compact JSON. */
  public static void write(@Nullable Object tree, StringBuilder out) {
    if (tree instanceof String text) {
      quote(text, out);
    } else if (tree == null || tree instanceof Number || tree instanceof Boolean) {
      out.append(tree);
    } else if (tree instanceof Map<?, ?> members) {
      String separator = "";
      out.append('{');
      for (Map.Entry<?, ?> member : members.entrySet()) {
        quote(String.valueOf(member.getKey()), out.append(separator));
        write(member.getValue(), out.append(':'));
        separator = ",";
      }
      out.append('}');
    } else if (tree instanceof List<?> items) {
      String separator = "";
      out.append('[');
      for (Object item : items) {
        write(item, out.append(separator));
        separator = ",";
      }
      out.append(']');
    } else {
      throw new InvalidArgumentException(
          "A JSON tree cannot hold a " + tree.getClass().getName() + ".");
    }
  }

  /** Appends a JSON string. NUL and lone surrogates become escapes, which every database keeps. */
  public static void quote(String text, StringBuilder out) {
    out.append('"');
    int plainFrom = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == '\\' || isLoneSurrogate(text, i, c)) {
        escape(c, out.append(text, plainFrom, i));
        plainFrom = i + 1;
      }
    }
    // Appending a whole string is one array copy; appending a range is a loop.
    (plainFrom == 0 ? out.append(text) : out.append(text, plainFrom, text.length())).append('"');
  }

  /** On Latin-1 text, the JIT compiler reduces this to nothing. */
  public static boolean hasSurrogate(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Whether {@code c}, the text's character at this index, is half a pair without the other. */
  public static boolean isLoneSurrogate(String text, int index, char c) {
    if (!Character.isSurrogate(c)) {
      return false;
    }
    return Character.isHighSurrogate(c)
        ? index + 1 == text.length() || !Character.isLowSurrogate(text.charAt(index + 1))
        : index == 0 || !Character.isHighSurrogate(text.charAt(index - 1));
  }

  private static void escape(char c, StringBuilder out) {
    out.append('\\');
    switch (c) {
      case '"', '\\' -> out.append(c);
      case '\n' -> out.append('n');
      case '\r' -> out.append('r');
      case '\t' -> out.append('t');
      default -> {
        out.append('u');
        for (int shift = 12; shift >= 0; shift -= 4) {
          out.append(HEX.charAt((c >> shift) & 0xF));
        }
      }
    }
  }
}
