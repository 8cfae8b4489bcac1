package dev.auditlog.internal.search;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.error.InvalidArgumentException;
import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The column that lets a database filter on details and changes without parsing JSON. This is a
 * stored format: it must not change.
 *
 * <p>The column is terms with a space between: one for each scalar in the details, then one for
 * each changed path and each of its ancestors, without repeats. All terms have one length and none
 * has a space, so a term can match only a whole term.
 *
 * <pre>
 * steps  a JSON Pointer split at each slash and unescaped, so that the first is always empty
 * node   the first 16 bytes of SHA-256(parent node, step, 0xFF); before the first step, zeros
 * term   the first 10 Base64 characters of SHA-256(parent node, step, 0xFF, kind, value)
 * kind   s: a string; n: a number, as {@link Decimals} spells it; l: true, false or null;
 *        c: a change, with an empty value
 * text   each UTF-16 unit below 0x80 as one byte, any other as 0x80, high byte, low byte
 * </pre>
 */
public final class Terms {
  private static final char STRING = 's';
  private static final char NUMBER = 'n';
  private static final char LITERAL = 'l';
  private static final char CHANGE = 'c';

  // The column's size. Details fill at most 5.5 MiB, which leaves over 200,000 changed paths.
  private static final int MAX_LENGTH = 8 << 20;

  private static final Pattern JSON_NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]*+)(\\.[0-9]++)?([eE][-+]?[0-9]++)?");

  // Nearly every entry has these two.
  private static final byte[] ROOT = new PathHasher().node(PathHasher.origin(), "");
  private static final String ROOT_CHANGED = changed("");

  private final PathHasher hasher = new PathHasher();
  private final StringBuilder column = new StringBuilder(128);

  private Terms() {}

  /** The column for an entry's plain details and changes, or null if they give no term. */
  public static @Nullable String of(@Nullable String detailsJson, @Nullable String changesJson) {
    if (detailsJson == null && changesJson == null) {
      return null;
    }
    Terms terms = new Terms();
    try {
      if (detailsJson != null) {
        try (JsonParser parser = JsonTree.FACTORY.createParser(detailsJson)) {
          if (parser.nextToken() == JsonToken.START_OBJECT) {
            terms.addMembers(parser, ROOT);
          } else {
            terms.addValue(parser, PathHasher.origin(), "");
          }
        }
      }
      if (changesJson != null) {
        try (JsonParser parser = JsonTree.FACTORY.createParser(changesJson)) {
          terms.addChanges(parser);
        }
      }
    } catch (IOException e) {
      // Not the cause, which quotes the text.
      throw new InvalidArgumentException("The details and the changes must be valid JSON.");
    }
    return terms.column.isEmpty() ? null : terms.column.toString();
  }

  /** What the column contains if the details have this string at the pointer. */
  public static String string(String pointer, String value) {
    return needle(pointer, STRING, value);
  }

  /** The same for a number, true, false or null as JSON writes it, or empty for any other text. */
  public static Optional<String> unquoted(String pointer, String json) {
    if (json.equals("true") || json.equals("false") || json.equals("null")) {
      return Optional.of(needle(pointer, LITERAL, json));
    }
    return JSON_NUMBER.matcher(json).matches()
        ? Optional.of(needle(pointer, NUMBER, Decimals.canonical(json)))
        : Optional.empty();
  }

  /** What the column contains if something changed at the pointer or below it. */
  public static String changed(String pointer) {
    return needle(pointer, CHANGE, "");
  }

  private static String needle(String pointer, char kind, String value) {
    PathHasher hasher = new PathHasher();
    String[] steps = steps(pointer);
    byte[] parent = PathHasher.origin();
    for (int i = 0; i < steps.length - 1; i++) {
      parent = hasher.node(parent, steps[i]);
    }
    return hasher.term(parent, steps[steps.length - 1], kind, value);
  }

  private static String[] steps(String pointer) {
    String[] steps = pointer.split("/", -1);
    for (int i = 0; i < steps.length; i++) {
      steps[i] = steps[i].replace("~1", "/").replace("~0", "~");
    }
    return steps;
  }

  private void addValue(JsonParser parser, byte[] parent, String step) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      addMembers(parser, hasher.node(parent, step));
    } else if (token == JsonToken.START_ARRAY) {
      byte[] node = hasher.node(parent, step);
      for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
        addValue(parser, node, Integer.toString(index));
      }
    } else if (token == JsonToken.VALUE_STRING) {
      add(hasher.term(parent, step, STRING, parser.getText()));
    } else if (token != null && token.isNumeric()) {
      add(hasher.term(parent, step, NUMBER, Decimals.canonical(parser.getText())));
    } else if (token != null) {
      add(hasher.term(parent, step, LITERAL, parser.getText()));
    }
  }

  private void addMembers(JsonParser parser, byte[] node) throws IOException {
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      addValue(parser, node, key);
    }
  }

  private void addChanges(JsonParser parser) throws IOException {
    Set<String> seen = new HashSet<>();
    parser.nextToken();
    while (parser.nextToken() == JsonToken.START_OBJECT) {
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        if (parser.nextToken() == JsonToken.VALUE_STRING && key.equals("path")) {
          addPath(steps(parser.getText()), seen);
        }
        parser.skipChildren();
      }
    }
  }

  private void addPath(String[] steps, Set<String> seen) {
    if (seen.add(ROOT_CHANGED)) {
      add(ROOT_CHANGED);
    }
    byte[] parent = ROOT;
    for (int i = 1; i < steps.length && column.length() < MAX_LENGTH; i++) {
      if (i > 1) {
        parent = hasher.node(parent, steps[i - 1]);
      }
      String term = hasher.term(parent, steps[i], CHANGE, "");
      if (seen.add(term)) {
        add(term);
      }
    }
  }

  private void add(String term) {
    if (column.isEmpty()) {
      column.append(term);
    } else if (column.length() + term.length() < MAX_LENGTH) {
      column.append(' ').append(term);
    }
  }
}
