package dev.auditlog.internal.search;

import dev.auditlog.entry.internal.JsonTree;
import dev.auditlog.internal.capture.Details;
import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.privacy.Redaction;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** A value that someone looks for must be spelled as logging would have spelled it. */
public final class SearchValues {
  private static final EntryRules UNMASKED =
      new EntryRules(Clock.systemUTC(), Redaction.none(), false);

  private SearchValues() {}

  /** The {@link JsonTree} of the value as it would be logged, were nothing masked. */
  public static @Nullable Object asLogged(@Nullable Object value) {
    Details details = UNMASKED.details();
    details.merge(value);
    String json = details.capture().json();
    return json == null ? null : JsonTree.parse(json);
  }
}
