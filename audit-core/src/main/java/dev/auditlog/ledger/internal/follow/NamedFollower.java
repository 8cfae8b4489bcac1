package dev.auditlog.ledger.internal.follow;

import dev.auditlog.error.internal.Require;
import dev.auditlog.ledger.Follower;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.internal.Query;
import dev.auditlog.spi.Condition;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** A follower as the host registered it. */
public record NamedFollower(String name, Follower follower, FollowSettings settings) {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

  public NamedFollower {
    checkName(name);
  }

  static void checkName(String name) {
    Require.that(
        NAME.matcher(Require.notNull(name, "name")).matches(),
        "A follower's name must be up to 100 ASCII letters, digits, dots, hyphens and underscores, and start with a letter or digit.");
  }

  /** The rows that it wants. */
  Condition filter(AuditQuery all) {
    AuditQuery query = all;
    for (UnaryOperator<AuditQuery> narrowing : settings.narrowings()) {
      query = Require.notNull(narrowing.apply(query), "The query of the follower " + name);
    }
    return ((Query) query).condition();
  }
}
