package dev.auditlog.test.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.error.InvalidArgumentException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An entry is stored once or not at all, and a borrowed transaction stays the host's. */
abstract class WritesContract extends ContractGroup {
  WritesContract(AuditStoreContract contract) {
    super(contract);
  }

  @Test
  void aSourceIdIsStoredOnceForEachTenant() {
    Instant at = clock.instant();
    AuditEntry first = event("paid").at(at).sourceId("evt_1").detail("try", 1).log();

    AuditEntry again = event("paid").at(at).sourceId("evt_1").detail("try", 2).log();
    AuditEntry elsewhere = audit().event("paid").tenant("other").at(at).sourceId("evt_1").log();

    assertThat(again).isEqualTo(first);
    assertThat(query().list()).containsExactly(first);
    assertThat(elsewhere.id()).isNotEqualTo(first.id());
  }

  @Test
  void aBatchWithRepeatsStoresEachEntryOnce() {
    AuditEntry stored = event("one").log();
    AuditEntry fresh = event("two").build();

    audit().logAll(List.of(stored, fresh, fresh));

    assertThat(query().list()).containsExactly(fresh, stored);
  }

  @Test
  void aRefusedBatchStoresNothing() {
    List<AuditEntry> batch = new ArrayList<>();
    IntStream.range(0, 1500).forEach(i -> batch.add(event("good").build()));
    batch.addAll(Collections.nCopies(1, null));

    assertThatThrownBy(() -> audit().logAll(batch)).isInstanceOf(InvalidArgumentException.class);

    audit().flush();
    assertThat(query().count()).isZero();
  }

  @Test
  void logInCommitsAndRollsBackWithTheHost() throws SQLException {
    AuditEntry kept;
    try (Connection connection = database().getConnection()) {
      connection.setAutoCommit(false);
      event("undone").logIn(connection);
      connection.rollback();
      kept = event("done").logIn(connection);
      assertThat(connection.getAutoCommit()).isFalse();
      connection.commit();
    }

    assertThat(query().list()).containsExactly(kept);
  }

  @Test
  void aRepeatDoesNotDoomTheHostsTransaction() throws SQLException {
    AuditEntry first = event("paid").at(clock.instant()).sourceId("evt_1").log();
    AuditEntry next;
    try (Connection connection = database().getConnection()) {
      connection.setAutoCommit(false);
      assertThat(event("changed").at(clock.instant()).sourceId("evt_1").logIn(connection))
          .isEqualTo(first);
      next = event("shipped").logIn(connection);
      connection.commit();
    }

    assertThat(query().list()).containsExactlyInAnyOrder(first, next);
  }

  @Test
  void logInNeedsATransaction() throws SQLException {
    try (Connection connection = database().getConnection()) {
      connection.setAutoCommit(true);
      assertThatThrownBy(() -> event("loose").logIn(connection))
          .isInstanceOf(InvalidArgumentException.class);
    }

    assertThat(query().count()).isZero();
  }

  @Test
  void failedWorkIsLoggedAndRethrown() {
    IllegalStateException failure = new IllegalStateException("no");

    assertThatThrownBy(
            () ->
                event("sync")
                    .run(
                        () -> {
                          throw failure;
                        }))
        .isSameAs(failure);

    AuditEntry entry = query().first().orElseThrow();
    assertThat(entry.outcome()).isNotEqualTo(Outcome.SUCCESS);
    assertThat(entry.durationMicros()).isNotNegative();
  }

  @Test
  void concurrentWritersLoseNothing() throws Exception {
    Callable<AuditEntry> write = () -> event("clicked").log();
    ExecutorService threads = Executors.newFixedThreadPool(8);
    List<AuditEntry> logged = new ArrayList<>();
    try {
      for (Future<AuditEntry> result : threads.invokeAll(Collections.nCopies(80, write))) {
        logged.add(result.get());
      }
    } finally {
      threads.shutdown();
    }

    assertThat(query().list()).containsExactlyInAnyOrderElementsOf(logged);
  }

  @Test
  void anotherLoggerSeesWhatWasLogged() {
    AuditEntry entry = event("one").log();

    try (var other = builder().build()) {
      assertThat(other.query().tenant(tenant()).list()).containsExactly(entry);
    }
  }
}
