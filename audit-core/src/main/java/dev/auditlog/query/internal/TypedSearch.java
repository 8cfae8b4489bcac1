package dev.auditlog.query.internal;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.query.AuditQuery;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Narrows a query by what a person typed. Each term is a query of its own, so none can touch the
 * filters or the zone of the one it narrows. Serves one thread, once.
 */
final class TypedSearch {
  private static final Set<String> ORDER_KEYS = Set.of("sortBy", "direction");
  private static final String ZONE = "zone";

  /** Keys that are alternatives to another, as if that were repeated. */
  private static final Map<String, String> SAME_AS =
      Map.of(
          "actors",
          "actor",
          "actions",
          "action",
          "actionStartsWith",
          "action",
          "modules",
          "module",
          "withoutTenant",
          "tenant");

  private final TypedTerms text;

  private TypedSearch(TypedTerms text) {
    this.text = text;
  }

  static Query apply(Query start, String name, String text) {
    return new TypedSearch(new TypedTerms(name, text)).narrow(start);
  }

  private Query narrow(Query start) {
    List<TypedTerms.Term> terms = text.read();
    Query query = start;
    Query all = Query.all(start.source());
    for (TypedTerms.Term term : terms) {
      if (isSetting(term) && term.excluded()) {
        throw text.fault(term.start(), term.key() + " cannot be excluded.");
      }
      if (ZONE.equals(term.key())) {
        all = apply(all, term);
      } else if (isSetting(term)) {
        query = apply(query, term);
      }
    }
    Map<Object, List<Query>> alternatives = new LinkedHashMap<>();
    for (TypedTerms.Term term : terms) {
      String key = term.key();
      if (term.excluded()) {
        query = query.except(apply(all, term));
      } else if (!isSetting(term)) {
        // A flag that is off filters nothing, and so is no alternative.
        boolean off = "withoutTenant".equals(key) && !term.value().strip().equalsIgnoreCase("true");
        alternatives
            .computeIfAbsent(
                off || key == null ? term : SAME_AS.getOrDefault(key, key),
                first -> new ArrayList<>())
            .add(apply(all, term));
      }
    }
    for (List<Query> some : alternatives.values()) {
      query = query.anyOf(some.toArray(AuditQuery[]::new));
    }
    return query;
  }

  private static boolean isSetting(TypedTerms.Term term) {
    return term.key() != null && (ZONE.equals(term.key()) || ORDER_KEYS.contains(term.key()));
  }

  private Query apply(Query query, TypedTerms.Term term) {
    String key = Objects.requireNonNullElse(term.key(), "search");
    boolean prefix = term.starred() && key.equals("action");
    Parameters.Step step =
        Parameters.find(prefix ? "actionStartsWith" : key)
            .filter(found -> !key.equals("matching"))
            .orElseThrow(
                () ->
                    text.fault(
                        term.start(),
                        Parameters.printable(key)
                            + " is an unknown key. Did you mean "
                            + nearest(key)
                            + "? To search for text with a colon, put it in quotes."));
    try {
      return step.apply(
          query,
          new Parameter(
              Parameters.printable(key),
              term.starred() && !prefix ? term.value() + "*" : term.value()));
    } catch (InvalidArgumentException e) {
      throw text.fault(term.start(), String.valueOf(e.getMessage()));
    }
  }

  private static String nearest(String key) {
    return Stream.concat(
            Parameters.keys().stream().filter(known -> !known.equals("matching")),
            Stream.of("detail/"))
        .min(
            Comparator.comparingInt(
                known -> edits(key.toLowerCase(Locale.ROOT), known.toLowerCase(Locale.ROOT))))
        .orElseThrow();
  }

  /** How many letters must be added or taken away to make one word the other. */
  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 2);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
