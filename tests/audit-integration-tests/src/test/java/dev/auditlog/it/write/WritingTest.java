package dev.auditlog.it.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.testbed.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("faults")
class WritingTest extends OnEachDatabase {
  @Test
  void logSurvivesTheHostsRollbackAndLogInDoesNot(@TempDir Path journal) throws SQLException {
    AuditLogger audit =
        open(
            builder ->
                builder
                    .journal(journal)
                    .writeTimeout(Duration.ofMillis(engine == Engine.SQLITE ? 200 : 5000)));
    database.update("CREATE TABLE booking (id INT)");
    try (Connection host = database.connect();
        Statement statement = host.createStatement()) {
      assertThatThrownBy(() -> audit.event("no.transaction").logIn(host))
          .isInstanceOf(InvalidArgumentException.class);
      host.setAutoCommit(false);
      statement.execute("INSERT INTO booking VALUES (1)");
      audit.event("booking.made").logIn(host);
      audit.event("booking.refused").log();
      host.rollback();
    }
    eventually(() -> audit.health().journalBacklog() == 0);

    assertThat(audit.query().list())
        .extracting(AuditEntry::action)
        .containsExactly("booking.refused");
    assertThat(database.count("booking")).isZero();
    assertIntact(audit);
  }

  @Test
  void aCallerWhoHoldsTheLastConnectionGetsTheRemedyAndItsEntryIsNotStoredLater()
      throws SQLException {
    DataSource pool = database.pool(1, true);
    AuditLogger audit =
        open(JdbcAuditStore.of(pool), builder -> builder.writeTimeout(Duration.ofMillis(500)));
    try (Connection host = pool.getConnection()) {
      assertThatThrownBy(() -> audit.event("starved").log())
          .isInstanceOf(StoreUnavailableException.class)
          .hasMessageContainingAll("logIn(connection)", "journal");
      assertThat(audit.health().storeReachable()).isFalse();
      assertThat(audit.health().failures()).isEqualTo(1);
    }
    audit.event("fed").log();

    assertThat(audit.query().list()).extracting(AuditEntry::action).containsExactly("fed");
    assertThat(audit.health().healthy()).isTrue();
  }

  @Test
  void waitingCallersShareACommitAndOneBadEntryFailsAlone() throws SQLException {
    refuse("bad");
    DataSource pool = database.pool(1, true);
    AuditLogger audit =
        open(JdbcAuditStore.of(pool), builder -> builder.writeTimeout(Duration.ofSeconds(20)));
    ExecutorService callers = Executors.newCachedThreadPool();
    List<CompletableFuture<AuditEntry>> calls;
    try (Connection gate = pool.getConnection()) {
      calls =
          IntStream.range(0, 40)
              .mapToObj(
                  i ->
                      CompletableFuture.supplyAsync(
                          () -> audit.event(i == 17 ? "bad" : "good").log(), callers))
              .toList();
      eventually(() -> audit.health().queueDepth() == 40);
    }
    callers.shutdown();

    assertThatThrownBy(calls.get(17)::join)
        .cause()
        .isExactlyInstanceOf(AuditException.class)
        .hasMessageContaining("refused");
    List<AuditEntry> good =
        calls.stream()
            .filter(call -> !call.equals(calls.get(17)))
            .map(CompletableFuture::join)
            .toList();
    assertThat(audit.query().list()).hasSize(39).containsExactlyInAnyOrderElementsOf(good);
    assertThat(database.count("audit_receipt")).isLessThan(15);
    assertIntact(audit);
  }

  @Test
  void aRefusedBatchStoresNothing() {
    refuse("bad");
    AuditLogger audit = open();
    List<AuditEntry> batch =
        IntStream.range(0, 1500)
            .mapToObj(i -> audit.event(i == 1400 ? "bad" : "good").build())
            .toList();

    assertThatThrownBy(() -> audit.logAll(batch)).isExactlyInstanceOf(AuditException.class);
    assertThat(audit.query().count()).isZero();
    assertIntact(audit);
  }

  @Test
  void theSameSourceIdFromManyThreadsIsStoredOnceAndAllGetThatEntry() {
    List<AuditLogger> nodes = List.of(open(), open());
    Set<AuditEntry> returned = ConcurrentHashMap.newKeySet();
    together(
        8,
        thread ->
            IntStream.range(0, 10)
                .forEach(
                    i ->
                        returned.add(
                            nodes
                                .get(thread % 2)
                                .event("paid")
                                .at(START)
                                .sourceId("pay_" + i)
                                .detail("by", thread)
                                .log())));

    assertThat(returned)
        .hasSize(10)
        .containsExactlyInAnyOrderElementsOf(nodes.get(0).query().list());
    assertIntact(nodes.get(0));
  }

  /** On MySQL, some of these rounds have a deadlock. */
  @Test
  void overlappingBatchesFromManyNodesAreAllTakenAndStoreEachEntryOnce() {
    List<AuditLogger> nodes = List.of(open(), open(), open(), open());
    List<AuditEntry> all = new ArrayList<>();
    for (int round = 0; round < 40; round++) {
      List<AuditEntry> batch =
          IntStream.range(0, 40).mapToObj(i -> nodes.get(0).event("paid").build()).toList();
      together(4, node -> nodes.get(node).logAll(batch.subList(node, batch.size())));
      all.addAll(batch);
    }

    assertThat(nodes.get(0).query().stream()).containsExactlyInAnyOrderElementsOf(all);
    assertIntact(nodes.get(0));
  }

  @Test
  void aFullQueueRefusesAfterAWaitAndDropsNothingThatItTook() throws SQLException {
    DataSource pool = database.pool(1, true);
    AuditLogger audit =
        open(
            JdbcAuditStore.of(pool),
            builder -> builder.writeTimeout(Duration.ofMillis(500)).asyncQueue(5, 100_000));
    List<CompletableFuture<AuditEntry>> taken = new ArrayList<>();
    try (Connection gate = pool.getConnection()) {
      IntStream.range(0, 4).forEach(i -> taken.add(audit.event("small").logAsync()));
      assertThatThrownBy(() -> audit.event("large").detail("text", "x".repeat(60_000)).logAsync())
          .isInstanceOf(StoreUnavailableException.class);
      taken.add(audit.event("small").logAsync());
      assertThatThrownBy(() -> audit.event("sixth").logAsync())
          .isInstanceOf(StoreUnavailableException.class)
          .hasMessageContaining("asyncQueue");
    }
    audit.flush();

    assertThat(audit.health().failures()).isEqualTo(2);
    assertThat(taken).allMatch(CompletableFuture::isDone);
    assertThat(audit.query().oldestFirst().list())
        .isEqualTo(taken.stream().map(CompletableFuture::join).toList());
  }

  @Test
  void closeDrainsInOrderAndCallbacksMayLog() {
    AuditLogger audit = open();
    AuditEntry nested =
        audit.event("outer").logAsync().thenApply(entry -> audit.event("inner").log()).join();
    List<CompletableFuture<AuditEntry>> futures =
        IntStream.range(0, 1500).mapToObj(i -> audit.event("queued").logAsync()).toList();
    audit.close();

    assertThat(futures).allMatch(CompletableFuture::isDone);
    assertThatThrownBy(() -> audit.event("late").log())
        .isInstanceOf(AuditException.class)
        .hasMessageContaining("closed");
    assertThat(database.count("audit_receipt")).isZero();
    List<AuditEntry> followed =
        open().ledger().readAfter(0, 1000).entries().stream().map(SealedEntry::entry).toList();
    assertThat(followed)
        .isEqualTo(
            Stream.concat(
                    Stream.of(nested), futures.stream().limit(999).map(CompletableFuture::join))
                .toList());
  }

  @Test
  void callbacksMayWaitForOtherEntriesFutures() throws Exception {
    DataSource pool = database.pool(1, true);
    AuditLogger audit = open(JdbcAuditStore.of(pool), builder -> builder);
    CompletableFuture<?>[] chained = new CompletableFuture<?>[20];
    try (Connection gate = pool.getConnection()) {
      List<CompletableFuture<AuditEntry>> futures =
          IntStream.rangeClosed(0, 20).mapToObj(i -> audit.event("queued").logAsync()).toList();
      Arrays.setAll(chained, i -> futures.get(i).thenApply(entry -> futures.get(i + 1).join()));
    }

    assertThat(CompletableFuture.allOf(chained)).succeedsWithin(Duration.ofSeconds(30));
  }

  @Test
  void aJournalledEntryThatTheDatabaseRefusesIsKeptAndItsNeighboursArrive(@TempDir Path journal)
      throws IOException {
    refuse("bad");
    AuditLogger audit = open(builder -> builder.journal(journal));
    database.update("ALTER TABLE audit_entry RENAME TO away");
    Stream.of("good", "bad", "good").forEach(action -> audit.event(action).log());
    assertThat(audit.health().journalBacklog()).isEqualTo(3);
    database.update("ALTER TABLE away RENAME TO audit_entry");
    eventually(() -> audit.health().journalBytes() == 0);

    assertThat(audit.query().list()).extracting(AuditEntry::action).containsExactly("good", "good");
    assertThat(audit.health().problems()).singleElement().asString().contains(".damaged");
    try (Stream<Path> files = Files.list(journal)) {
      assertThat(files.filter(file -> file.toString().endsWith(".damaged"))).hasSize(1);
    }
    assertIntact(audit);
  }

  /** Makes the database refuse an action, as a DBA's constraint would. */
  private void refuse(String action) {
    open().close();
    database.update(
        engine == Engine.SQLITE
            ? "CREATE TRIGGER refuse BEFORE INSERT ON audit_entry WHEN NEW.action = '"
                + action
                + "' BEGIN SELECT RAISE(ABORT, 'no'); END"
            : "ALTER TABLE audit_entry ADD CONSTRAINT refuse CHECK (action <> '" + action + "')");
  }
}
