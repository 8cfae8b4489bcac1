package dev.auditlog.ledger.internal.follow;

import dev.auditlog.error.internal.Require;
import dev.auditlog.ledger.FollowOptions;
import dev.auditlog.query.AuditQuery;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The values behind {@link FollowOptions}. */
public record FollowSettings(
    boolean startsNow,
    List<UnaryOperator<AuditQuery>> narrowings,
    boolean skipsRefused,
    FollowTimes times)
    implements FollowOptions {
  public static final FollowSettings DEFAULTS =
      new FollowSettings(false, List.of(), false, FollowTimes.REAL);

  @Override
  public FollowOptions fromNow() {
    return new FollowSettings(true, narrowings, skipsRefused, times);
  }

  @Override
  public FollowOptions only(UnaryOperator<AuditQuery> narrowing) {
    Require.notNull(narrowing, "narrowing");
    return new FollowSettings(
        startsNow,
        Stream.concat(narrowings.stream(), Stream.of(narrowing)).toList(),
        skipsRefused,
        times);
  }

  @Override
  public FollowOptions skipRefused() {
    return new FollowSettings(startsNow, narrowings, true, times);
  }
}
