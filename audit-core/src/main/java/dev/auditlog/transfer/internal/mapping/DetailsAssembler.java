package dev.auditlog.transfer.internal.mapping;

import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.transfer.internal.reading.JsonBoundaries;
import dev.auditlog.transfer.internal.reading.RecordValues;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes an entry's details from a record's own, and all in it that no field took. */
final class DetailsAssembler {
  private static final Pattern MEANT_AS_JSON = Pattern.compile("\\s*+(?:\\{|\\[\\s*+[\\[{\"])");

  private DetailsAssembler() {}

  /** A record's own details as JSON. Another system's may be free text, or JSON in a string. */
  static String of(RecordValues.Member member, boolean isCell, boolean ours) {
    String text = member.text;
    boolean mayBeJson = isCell || (!ours && RecordValues.opensContainer(text));
    if (member.isJson || (mayBeJson && RecordValues.isJson(text))) {
      return text;
    }
    if (isCell && (ours || MEANT_AS_JSON.matcher(text).lookingAt())) {
      throw new InvalidArgumentException(
          RecordValues.isTooDeep(text)
              ? JsonBoundaries.TOO_DEEP
              : "The details are malformed JSON. Mapping.without(Field.DETAILS) keeps them as text.");
    }
    return JsonTree.write(text);
  }

  /** One object. Where the members of the own details cannot join it, they go under their name. */
  static String joined(@Nullable String own, String name, Map<String, String> rest) {
    Map<String, String> all = new LinkedHashMap<>();
    if (own != null) {
      Map<String, String> members = membersOf(own);
      if (members != null && Collections.disjoint(members.keySet(), rest.keySet())) {
        all.putAll(members);
      } else {
        String free = name;
        while (rest.containsKey(free)) {
          free = "_" + free;
        }
        all.put(free, own);
      }
    }
    all.putAll(rest);
    return RecordValues.object(all);
  }

  private static @Nullable Map<String, String> membersOf(String json) {
    try {
      return json.strip().startsWith("{") ? RecordValues.parse(json).rest() : null;
    } catch (RecordValues.Malformed e) {
      return null;
    }
  }
}
