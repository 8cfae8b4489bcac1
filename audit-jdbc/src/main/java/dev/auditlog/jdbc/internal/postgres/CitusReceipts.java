package dev.auditlog.jdbc.internal.postgres;

import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.internal.support.Retry;
import dev.auditlog.jdbc.internal.Session;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/**
 * Receipts whose rows are on the workers of a Citus cluster. The coordinator commits first, so a
 * receipt shows before its rows do: for a moment, or until Citus has recovered a commit that broke
 * off. Sealing waits for them, and so whoever reads the ledger finds each row that it lists.
 */
final class CitusReceipts extends PostgresReceipts {
  /** Other nodes wait for the ledger's head meanwhile. The sealer comes back by itself. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  /**
   * The commits that the coordinator has decided and a worker has yet to make, and a null for each
   * worker that does not answer.
   */
  private static final String UNFINISHED =
      """
      WITH w AS MATERIALIZED (SELECT success, result FROM run_command_on_workers(
        $$SELECT coalesce(string_agg(gid, ' '), '-') FROM pg_prepared_xacts$$))
      SELECT gid FROM pg_dist_transaction
        WHERE gid IN (SELECT unnest(string_to_array(result, ' ')) FROM w WHERE success)
      UNION ALL SELECT NULL FROM w WHERE NOT success
      """;

  CitusReceipts(Session session) {
    super(session);
  }

  @Override
  public void markSealed(Collection<UUID> ids, long segment) {
    if (!ids.isEmpty()) {
      awaitWorkers();
    }
    super.markSealed(ids, segment);
  }

  /**
   * Waits for those commits only that were decided by now, or busy writers would never let it end.
   */
  private void awaitWorkers() {
    long start = System.nanoTime();
    Set<String> late = unfinished();
    for (int attempt = 0; !late.isEmpty(); attempt++) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new StoreUnavailableException(
            "A Citus worker has not finished a commit, so sealing waits. Citus finishes it within"
                + " citus.recover_2pc_interval, and recover_prepared_transactions() does so at once.");
      }
      Retry.backOff(attempt);
      late.retainAll(unfinished());
    }
  }

  private Set<String> unfinished() {
    Set<String> commits = new HashSet<>(session.texts(UNFINISHED));
    if (commits.contains(null)) {
      throw new StoreUnavailableException(
          "A Citus worker does not answer, so sealing waits. Check citus_check_cluster_node_health().");
    }
    return commits;
  }
}
