package dev.auditlog.transfer.internal;

import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.error.InvalidArgumentException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes an entry's details from a record's own, and all in it that no field took. */
final class DetailsText {
  private static final Pattern MEANT_AS_JSON = Pattern.compile("\\s*+(?:\\{|\\[\\s*+[\\[{\"])");

  private DetailsText() {}

  /** A record's own details as JSON. Another system's may be free text, or JSON in a string. */
  static String of(Members.Member member, boolean isCell, boolean ours) {
    String text = member.text;
    boolean mayBeJson = isCell || (!ours && Members.opensContainer(text));
    if (member.isJson || (mayBeJson && Members.isJson(text))) {
      return text;
    }
    if (isCell && (ours || MEANT_AS_JSON.matcher(text).lookingAt())) {
      throw new InvalidArgumentException(
          Nesting.isTooDeep(text)
              ? Nesting.TOO_DEEP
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
    return Members.object(all);
  }

  private static @Nullable Map<String, String> membersOf(String json) {
    try {
      return json.strip().startsWith("{") ? Members.parse(json).rest() : null;
    } catch (Members.Malformed e) {
      return null;
    }
  }
}
