package dev.auditlog.internal.capture.snapshot;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.entry.internal.SpelledNumber;
import dev.auditlog.internal.capture.limits.Limits;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads JSON text into a snapshot, with its numbers as they were spelled. Deep JSON is cut. */
public final class JsonSnapshot {
  private static final JsonFactory FACTORY = JsonTree.factory(DeepJson.MOST_LEVELS);

  private JsonSnapshot() {}

  /** The snapshot of an argument, which is refused by name unless it is one JSON value. */
  public static @Nullable Object parse(String json, String argument) {
    TreeBuilder tree = new TreeBuilder(Limits.JSON_DEPTH);
    try {
      read(json, tree);
    } catch (IOException e) {
      throw JsonTree.malformed(argument, e);
    }
    return tree.root();
  }

  static void read(String json, TreeBuilder tree) throws IOException {
    try (JsonParser parser = FACTORY.createParser(DeepJson.shallow(json))) {
      int outside = tree.depth();
      do {
        JsonToken token = parser.nextToken();
        if (token == null) {
          throw new JsonParseException(parser, "No value");
        } else if (token.isStructEnd()) {
          tree.close();
        } else if (tree.depth() > outside && !tree.hasRoom()) {
          parser.skipChildren();
        } else {
          accept(token, parser, tree);
        }
      } while (tree.depth() > outside);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "More than one value");
      }
    }
  }

  private static void accept(JsonToken token, JsonParser parser, TreeBuilder tree)
      throws IOException {
    switch (token) {
      case START_OBJECT, START_ARRAY -> {
        if (!tree.open(token == JsonToken.START_OBJECT, null)) {
          parser.skipChildren();
        }
      }
      case FIELD_NAME -> tree.name(parser.currentName(), true);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> tree.add(new SpelledNumber(parser.getText()));
      case VALUE_TRUE, VALUE_FALSE -> tree.add(token == JsonToken.VALUE_TRUE);
      case VALUE_NULL -> tree.add(null);
      default -> tree.add(parser.getText());
    }
  }
}
