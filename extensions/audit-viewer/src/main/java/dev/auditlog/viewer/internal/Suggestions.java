package dev.auditlog.viewer.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.auditlog.entry.Outcome;
import dev.auditlog.query.Statistics;
import dev.auditlog.viewer.internal.page.FilterKey;
import dev.auditlog.viewer.internal.page.Wording;
import dev.auditlog.viewer.internal.request.Visit;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What the search box offers: the keys, and values from the entries that its reader may see. */
final class Suggestions {
  private static final int MOST_VALUES = 1000;
  private static final int MOST_ACTORS = 25;
  private static final ObjectMapper JSON = new ObjectMapper();

  private Suggestions() {}

  /** {@code {keys: [[text, hint]], values: {key: [[text, hint]]}}} */
  static byte[] asJson(Visit visit) throws IOException {
    ObjectNode all = JSON.createObjectNode();
    all.putPOJO(
        "keys",
        FilterKey.ALL.stream()
            .filter(key -> !key.hint().isEmpty())
            .filter(key -> visit.seesSeveralTenants() || !key.name().equals("tenant"))
            .map(key -> List.of(key.name(), key.hint()))
            .toList());
    Statistics statistics = visit.entries().statistics(MOST_ACTORS);
    all.putObject("values")
        .putPOJO("action", counted(statistics.byAction()))
        .putPOJO("module", counted(statistics.byModule()))
        .putPOJO("outcome", counted(statistics.byOutcome()))
        .putPOJO(
            "actor",
            statistics.topActors().stream()
                .map(actor -> List.of(actor.id(), actor.name().orElse("")))
                .toList());
    return JSON.writeValueAsBytes(all);
  }

  private static List<List<String>> counted(Map<?, Long> counts) {
    return counts.entrySet().stream()
        .limit(MOST_VALUES)
        .map(it -> List.of(spelling(it.getKey()), Wording.entries(it.getValue())))
        .toList();
  }

  private static String spelling(Object value) {
    return value instanceof Outcome outcome
        ? outcome.name().toLowerCase(Locale.ROOT)
        : value.toString();
  }
}
