package dev.auditlog.transfer.internal.mapping;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.internal.reading.ValuePath;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the array of records inside a file's first JSON object, as in {@code {"Records": [...]}}.
 * An object that is a record itself is never taken for a wrapper. Serves one thread, once.
 */
final class WrapperSearch {
  private static final int MOST_LEVELS = 3;
  // These speak for an array that is empty, or whose first record lacks something.
  private static final Set<String> USUAL_NAMES =
      Set.of("records", "value", "items", "data", "events", "entries", "results", "logs", "hits");

  private final MappingRules rules;
  private final Map<Field, List<ValuePath>> sources;
  private final Set<String> outerNames = new HashSet<>();
  private @Nullable ValuePath filled;
  private @Nullable ValuePath likely;

  private WrapperSearch(MappingRules rules) {
    this.rules = rules;
    this.sources = rules.sources();
  }

  /** Where the records are, as far as the file's start shows. Null if it is no wrapper. */
  static @Nullable ValuePath in(String start, MappingRules rules) {
    WrapperSearch search = new WrapperSearch(rules);
    try (JsonParser parser = JsonTree.FACTORY.createParser(start)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        search.readObject(parser, ValuePath.RECORD);
      }
    } catch (IOException expected) {
      // The start ends in mid-air, or has a fault that reading the file will report.
    }
    if (search.isRecord(search.outerNames)) {
      return null;
    }
    return search.filled != null || search.hasTimeOrAction(search.outerNames)
        ? search.filled
        : search.likely;
  }

  private void readObject(JsonParser parser, ValuePath path) throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      if (path.steps().isEmpty()) {
        outerNames.add(ValuePath.fold(name));
      }
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_OBJECT && path.steps().size() + 1 < MOST_LEVELS) {
        readObject(parser, path.child(name));
      } else if (token == JsonToken.START_ARRAY) {
        readArray(parser, path.child(name), USUAL_NAMES.contains(ValuePath.fold(name)));
      } else {
        parser.skipChildren();
      }
    }
  }

  private void readArray(JsonParser parser, ValuePath path, boolean usualName) throws IOException {
    JsonToken token = parser.nextToken();
    if (token == JsonToken.END_ARRAY && usualName && likely == null) {
      likely = path;
    } else if (token == JsonToken.START_OBJECT) {
      Set<String> names = new HashSet<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        names.add(ValuePath.fold(name));
        if (hasTimeOrAction(names)) {
          filled = filled == null && isRecord(names) ? path : filled;
          likely = likely == null && usualName ? path : likely;
        }
        parser.nextToken();
        parser.skipChildren();
      }
    }
    for (; token != null && token != JsonToken.END_ARRAY; token = parser.nextToken()) {
      parser.skipChildren();
    }
  }

  private boolean isRecord(Set<String> names) {
    return (rules.undated != null || has(names, Field.OCCURRED_AT))
        && (rules.fallbacks.containsKey(Field.ACTION) || has(names, Field.ACTION));
  }

  private boolean hasTimeOrAction(Set<String> names) {
    return has(names, Field.OCCURRED_AT) || has(names, Field.ACTION);
  }

  private boolean has(Set<String> names, Field field) {
    return sources.getOrDefault(field, List.of()).stream()
        .anyMatch(source -> names.contains(source.folded().get(0)));
  }
}
