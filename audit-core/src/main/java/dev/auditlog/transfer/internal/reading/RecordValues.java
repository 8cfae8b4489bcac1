package dev.auditlog.transfer.internal.reading;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.error.InvalidArgumentException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The named values of a row, or one level of a JSON object or array. Deeper levels stay text until
 * a mapping reaches into them, since a tree takes many times the memory. Not thread-safe.
 */
public final class RecordValues {
  private static final JsonFactory SHALLOW = JsonTree.factory(JsonBoundaries.MAX_DEPTH);
  private static final int MAX_MEMBERS = 100_000;
  private static final Comparator<String> ROW_ORDER =
      Comparator.comparing(ValuePath::fold).thenComparing(Comparator.naturalOrder());

  private final List<Member> all = new ArrayList<>();
  private final Shape shape;

  /** Whether these are a record's own columns or members, and not the parts of one value. */
  private final boolean isRecord;

  private enum Shape {
    ROW,
    OBJECT,
    ARRAY
  }

  /** One value. */
  public static final class Member {
    public final String name;
    final String folded;

    /** Its column in a row, or its offset in a JSON record. */
    public final int position;

    /** A cell or string as it reads; any other JSON as it is written. */
    public final String text;

    public final boolean isJson;
    private boolean taken;
    private @Nullable RecordValues inside;

    private Member(String name, String folded, String text, boolean isJson, int position) {
      this.name = name;
      this.folded = folded;
      this.text = text;
      this.isJson = isJson;
      this.position = position;
    }

    public boolean isContainer() {
      return isJson && opensContainer(text);
    }

    public boolean isEmpty() {
      return isJson ? text.equals("null") : text.isEmpty();
    }

    /** Leaves it out of the rest. An array stays whole, or its other items would move. */
    public void take() {
      taken = true;
    }
  }

  /** JSON that cannot be read. */
  public static final class Malformed extends Exception {
    private static final long serialVersionUID = 1L;

    final int offset;

    private Malformed(String cause, long offset) {
      super(cause, null, false, false);
      this.offset = (int) Math.max(offset, 0);
    }
  }

  private RecordValues(Shape shape, boolean isRecord) {
    this.shape = shape;
    this.isRecord = isRecord;
  }

  public static RecordValues ofCells() {
    return new RecordValues(Shape.ROW, true);
  }

  public void add(String name, String folded, String cell, int column) {
    all.add(new Member(name, folded, cell, false, column));
  }

  /** A copy from which nothing is taken yet. */
  RecordValues untouched() {
    RecordValues copy = new RecordValues(shape, isRecord);
    all.forEach(
        each ->
            copy.all.add(
                new Member(each.name, each.folded, each.text, each.isJson, each.position)));
    return copy;
  }

  /** The top level of an object or array, whose whole grammar is checked. */
  public static RecordValues parse(String json) throws Malformed {
    return parse(json, -1, false);
  }

  /** The same for a whole record. */
  static RecordValues ofRecord(String json) throws Malformed {
    return parse(json, -1, true);
  }

  private static RecordValues parse(String json, int position, boolean isRecord) throws Malformed {
    try (JsonParser parser = JsonTree.FACTORY.createParser(json)) {
      RecordValues members =
          new RecordValues(
              parser.nextToken() == JsonToken.START_OBJECT ? Shape.OBJECT : Shape.ARRAY, isRecord);
      Set<String> names = new HashSet<>();
      for (JsonToken token = parser.nextToken(); !token.isStructEnd(); token = parser.nextToken()) {
        String name =
            members.shape == Shape.ARRAY ? Integer.toString(names.size()) : parser.currentName();
        JsonToken kind = members.shape == Shape.ARRAY ? token : parser.nextToken();
        int start = offset(parser);
        if (!names.add(name) || names.size() > MAX_MEMBERS) {
          throw new Malformed(
              "A JSON object must name each member once, and have 100,000 at most.", start);
        }
        String text =
            kind.isStructStart()
                ? json.substring(start, offset(parser.skipChildren()) + 1)
                : parser.getText();
        members.all.add(
            new Member(
                name,
                ValuePath.fold(name),
                text,
                kind != JsonToken.VALUE_STRING,
                position < 0 ? start : position));
      }
      if (parser.nextToken() != null) {
        throw new Malformed("Text follows the JSON.", offset(parser));
      }
      return members;
    } catch (IOException e) {
      // Jackson's message quotes the text.
      JsonLocation at = e instanceof JsonProcessingException failure ? failure.getLocation() : null;
      throw new Malformed(
          "The JSON is malformed near here. Look for a stray or missing comma, a comment, or text with no quotes.",
          at == null ? 0 : at.getCharOffset());
    }
  }

  private static int offset(JsonParser parser) {
    return (int) parser.currentTokenLocation().getCharOffset();
  }

  public static boolean opensContainer(String text) {
    String start = text.stripLeading();
    return start.startsWith("{") || start.startsWith("[");
  }

  /** Whether the text is one JSON value, within the limit on depth. */
  public static boolean isJson(String text) {
    return faultOf(text) == null;
  }

  public static boolean isTooDeep(String text) {
    return faultOf(text) instanceof StreamConstraintsException;
  }

  private static @Nullable IOException faultOf(String text) {
    try (JsonParser parser = SHALLOW.createParser(text)) {
      boolean one = parser.nextToken() != null && parser.skipChildren().nextToken() == null;
      return one ? null : new IOException("Not one value");
    } catch (IOException e) {
      return e;
    }
  }

  public @Nullable Member find(ValuePath locator) {
    RecordValues level = this;
    Member found = null;
    for (int i = 0; i < locator.steps().size(); i++) {
      level = found == null ? level : level.open(found);
      found = level == null ? null : level.named(locator.steps().get(i), locator.folded().get(i));
      if (level == null || found == null) {
        return null;
      }
    }
    return found;
  }

  private @Nullable Member named(String name, String folded) {
    Member similar = null;
    for (Member member : all) {
      if (member.folded.equals(folded)) {
        if (member.name.equals(name)) {
          return member;
        }
        similar = similar == null ? member : similar;
      }
    }
    return similar;
  }

  private @Nullable RecordValues open(Member member) {
    if (member.inside == null && holdsContainer(member)) {
      try {
        member.inside = parse(member.text, member.position, false);
      } catch (Malformed e) {
        throw new InvalidArgumentException(String.valueOf(e.getMessage()));
      }
    }
    return member.inside;
  }

  // JSON in a cell or a record's string counts as JSON, or the secrets in it would escape masking.
  private boolean holdsContainer(Member member) {
    return member.isContainer() || (isRecord && opensContainer(member.text) && isJson(member.text));
  }

  /**
   * What no field took, as JSON by name. A row's comes sorted, so that column order is no matter.
   */
  public Map<String, String> rest() {
    Map<String, String> rest =
        shape == Shape.ROW ? new TreeMap<>(ROW_ORDER) : new LinkedHashMap<>();
    for (Member member : all) {
      RecordValues inside = member.inside;
      if (member.taken) {
        continue;
      }
      if (inside != null && inside.shape == Shape.OBJECT && !inside.all.isEmpty()) {
        Map<String, String> left = inside.rest();
        if (!left.isEmpty()) {
          rest.put(member.name, object(left));
        }
      } else {
        rest.put(
            member.name,
            member.isJson || holdsContainer(member) ? member.text : JsonTree.write(member.text));
      }
    }
    return rest;
  }

  public static String object(Map<String, String> members) {
    StringBuilder out = new StringBuilder("{");
    members.forEach(
        (name, json) -> {
          JsonTree.quote(name, out.append(out.length() == 1 ? "" : ","));
          out.append(':').append(json);
        });
    return out.append('}').toString();
  }
}
