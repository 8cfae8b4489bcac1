package dev.auditlog.transfer.internal.export;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What OCSF calls the kind of an API call, as far as the verb in an action tells it. */
public enum OcsfActivity {
  CREATE(1, "Create", "create add insert register", "created added inserted registered"),
  READ(
      2,
      "Read",
      "read get view list search query fetch watch download export",
      "viewed listed searched queried fetched downloaded exported"),
  UPDATE(
      3,
      "Update",
      "update edit modify change patch rename set",
      "updated edited modified changed patched renamed"),
  DELETE(4, "Delete", "delete remove destroy purge", "deleted removed destroyed purged"),
  OTHER(99, "Other", "", "");

  private static final Pattern SEGMENTS = Pattern.compile("[.:/]");
  private static final Pattern WORDS = Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])");
  private static final Set<String> RESULTS =
      Set.of("", "failed", "failure", "denied", "error", "succeeded", "success");

  final int id;
  final String caption;
  private final String verbs;
  private final String participles;

  OcsfActivity(int id, String caption, String verbs, String participles) {
    this.id = id;
    this.caption = caption;
    this.verbs = " " + verbs + " ";
    this.participles = " " + participles + " ";
  }

  public static OcsfActivity of(String action) {
    String[] segments = SEGMENTS.split(action, -1);
    int last = segments.length - 1;
    while (last > 0 && RESULTS.contains(segments[last].toLowerCase(Locale.ROOT))) {
      last--;
    }
    // A participle is surely the verb: in "view_deleted", the view is a thing.
    OcsfActivity first = OTHER;
    for (String word : WORDS.split(segments[last], -1)) {
      String sought = " " + word.toLowerCase(Locale.ROOT) + " ";
      for (OcsfActivity activity : EnumSet.range(CREATE, DELETE)) {
        if (activity.participles.contains(sought)) {
          return activity;
        } else if (first == OTHER && activity.verbs.contains(sought)) {
          first = activity;
        }
      }
    }
    return first;
  }
}
