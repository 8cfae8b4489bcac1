package dev.auditlog.it.privacy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Problem;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.query.ActorCount;
import dev.auditlog.testbed.Engine;
import dev.auditlog.write.EntryBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("faults")
class EncryptionTest extends WithEncryption {
  private static final String MARKER = "zq7marker";

  @Test
  void aMarkerInEachEncryptedFieldShowsNowhere(@TempDir Path journal) throws Exception {
    PrintStream original = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      AuditLogger audit =
          open(builder -> builder.encrypt(MASTER, EncryptedField.values()).journal(journal));
      AuditEntry entry = marked(audit).log();
      assertThat(audit.query().list()).containsExactly(entry);
      assertThat(entry.toJson().split(MARKER, -1)).hasSize(10);
      audit.ledger().seal();
      for (String table :
          List.of("entry", "key", "receipt", "sealed_receipt", "segment", "head", "history")) {
        database
            .select("SELECT * FROM audit_" + table)
            .forEach(
                row ->
                    row.values()
                        .forEach(
                            value ->
                                assertThat(
                                        value instanceof byte[] bytes
                                            ? new String(bytes, ISO_8859_1)
                                            : String.valueOf(value))
                                    .doesNotContainIgnoringCase(MARKER)));
      }
      assertThat(database.count("audit_entry WHERE terms IS NULL AND folded_actor_name IS NULL"))
          .isEqualTo(1);

      database.update("ALTER TABLE audit_receipt RENAME TO away");
      marked(audit).log();
      assertThat(textOf(journal)).contains("plainly").doesNotContain(MARKER);
      AuditLogger impatient =
          open(
              builder ->
                  builder
                      .encrypt(MASTER, EncryptedField.values())
                      .writeTimeout(Duration.ofMillis(100)));
      StringWriter trace = new StringWriter();
      catchThrowable(() -> marked(impatient).log()).printStackTrace(new PrintWriter(trace));
      assertThat(trace.toString()).contains("StoreUnavailableException").doesNotContain(MARKER);
      database.update("ALTER TABLE away RENAME TO audit_receipt");
    } finally {
      System.setErr(original);
    }
    assertThat(log.toString(UTF_8)).contains("Audit log").doesNotContain(MARKER);
  }

  @Test
  void entriesFromBeforeEncryptionStayReadableAndStatisticsStillNameActors() {
    AuditEntry plain = visit(open(), "ada").log();
    AuditLogger audit = encrypting();
    AuditEntry secret = visit(audit, "ada").actor("ada", "Ada Lovelace").log();

    assertThat(audit.query().list()).containsExactly(secret, plain);
    assertThat(audit.query().statistics().topActors())
        .singleElement()
        .extracting(ActorCount::name)
        .isEqualTo(Optional.of("Ada Lovelace"));
    assertThatThrownBy(() -> audit.query().actorNameContains("ada"))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContaining("ACTOR_NAME");
    assertThatThrownBy(() -> audit.query().detail("/note", "x")).hasMessageContaining("DETAILS");
    assertThatThrownBy(() -> audit.query().changed("/bed")).hasMessageContaining("CHANGES");
    assertThatThrownBy(() -> open().query().list())
        .isInstanceOf(KeyMissingException.class)
        .hasMessageContaining("m1");
    assertIntact(open());
  }

  @Test
  void ciphertextThatIsMovedOrDamagedIsAnErrorAndNeverErased() {
    AuditLogger audit = encrypting();
    AuditEntry entry = visit(audit, "ada").requestId("target").log();
    visit(audit, "ada").requestId("other").log();
    database.update("CREATE TABLE saved AS SELECT * FROM audit_entry");

    for (String change :
        List.of(
            "ip = (SELECT ip FROM saved WHERE request_id = 'other')",
            "ip = user_agent",
            "tenant = 'org_2'",
            "ip = SUBSTR(ip, 1, 60)",
            "ip = 'plain'",
            "ip = NULL")) {
      database.update("UPDATE audit_entry SET " + change + " WHERE request_id = 'target'");
      assertThatThrownBy(() -> audit.query().find(entry.id()))
          .as(change)
          .isInstanceOf(IntegrityException.class);
      database.update("DELETE FROM audit_entry");
      database.update("INSERT INTO audit_entry SELECT * FROM saved");
    }
    assertThat(audit.query().find(entry.id())).contains(entry);

    database.update("UPDATE audit_key SET bytes = NULL, master_key_id = NULL");
    AuditLogger restarted = encrypting();
    assertThatThrownBy(() -> restarted.query().list())
        .isInstanceOf(KeyMissingException.class)
        .hasMessageContaining("no erasure");
    assertReports(restarted, Problem.Kind.KEY, entry.id());
  }

  @Test
  void aWrongMasterKeyIsReportedWhenTheLoggerIsBuilt() {
    visit(encrypting(), "ada").log();

    assertThatThrownBy(() -> open(builder -> builder.encrypt(master("m1", 2), EncryptedField.IP)))
        .isInstanceOf(KeyMissingException.class)
        .hasMessageContaining("'m1' does not open");
    assertThatThrownBy(() -> open(builder -> builder.encrypt(master("m2", 2), EncryptedField.IP)))
        .isInstanceOf(KeyMissingException.class)
        .hasMessageContaining("previousMasterKeys");
  }

  @Test
  void aKeyFirstNeededInATransactionThatRollsBackCostsNoLaterEntry() throws SQLException {
    AuditLogger audit = encrypting();
    List<AuditEntry> kept = new ArrayList<>();
    try (Connection host = database.connect()) {
      host.setAutoCommit(false);
      visit(audit, "ada").logIn(host);
      visit(audit, "ada").logIn(host);
      visit(audit, "bob").logIn(host);
      host.rollback();
      kept.add(visit(audit, "ada").log());
      kept.add(visit(audit, "bob").logIn(host));
      kept.add(visit(audit, "bob").logIn(host));
      host.commit();
      kept.add(visit(audit, "bob").log());
    }
    closeLoggers();

    AuditLogger restarted = encrypting();
    assertThat(restarted.query().oldestFirst().list()).isEqualTo(kept);
    assertThat(database.count("audit_key")).isEqualTo(2);
    assertIntact(restarted);
  }

  @Test
  void aHostThatMustLookUpAKeyStillWaitsForAnotherWriter() throws SQLException {
    AuditLogger audit = encrypting();
    try (Connection first = database.connect();
        Connection second = database.connect()) {
      first.setAutoCommit(false);
      second.setAutoCommit(false);
      visit(audit, "ada").logIn(first);
      CompletableFuture<AuditEntry> waiting =
          CompletableFuture.supplyAsync(() -> visit(audit, "bob").logIn(second));
      waiting.copy().completeOnTimeout(null, 200, TimeUnit.MILLISECONDS).join();
      first.commit();
      waiting.join();
      second.commit();
    }

    assertThat(audit.query().count()).isEqualTo(2);
  }

  @Test
  void twoNodesThatMeetANewPersonAtOnceBothStayReadable() {
    List<AuditLogger> nodes = List.of(encrypting(), encrypting());
    Set<AuditEntry> logged = ConcurrentHashMap.newKeySet();
    together(
        4,
        thread ->
            IntStream.range(0, 15)
                .forEach(person -> logged.add(visit(nodes.get(thread % 2), "p" + person).log())));

    nodes.forEach(
        audit ->
            assertThat(audit.query().list())
                .hasSize(60)
                .containsExactlyInAnyOrderElementsOf(logged));
  }

  @Test
  void rotationRewritesNoEntryAndThenTheOldKeyCanGo() {
    AuditLogger old = encrypting();
    List<AuditEntry> entries =
        old.logAll(IntStream.range(0, 450).mapToObj(i -> visit(old, "p" + i).build()).toList());
    old.admin().forget("org_1", "p0");
    Checkpoint before = old.ledger().seal();
    MasterKey newer = master("m2", 2);

    AuditLogger rotating =
        open(builder -> builder.encrypt(newer, EncryptedField.values()).previousMasterKeys(MASTER));
    assertThat(rotating.admin().rewrapKeys()).isEqualTo(449);
    assertThat(rotating.admin().rewrapKeys()).isZero();

    AuditLogger after = open(builder -> builder.encrypt(newer, EncryptedField.values()));
    assertThat(after.query().oldestFirst().list().subList(1, 450))
        .isEqualTo(entries.subList(1, 450));
    assertThat(after.ledger().verify(before).problems()).isEmpty();
  }

  @Test
  void aPageByAHundredPeopleCostsOneKeyQueryAndTheKmsIsNotCalledForEachEntry() {
    CountingMasterKey kms = new CountingMasterKey(MASTER);
    AuditLogger writer = open(builder -> builder.encrypt(kms, EncryptedField.values()));
    for (int round = 0; round < 3; round++) {
      writer.logAll(IntStream.range(0, 100).mapToObj(i -> visit(writer, "p" + i).build()).toList());
    }
    assertThat(kms.calls).hasValue(100);

    List<String> statements = new CopyOnWriteArrayList<>();
    AuditLogger reader =
        open(
            JdbcAuditStore.of(recording(DataSource.class, database.pool(2, true), statements)),
            builder -> builder.encrypt(kms, EncryptedField.values()));
    statements.clear();
    kms.calls.set(0);
    for (int page = 1; page <= 3; page++) {
      assertThat(reader.query().page(page, 100).entries()).hasSize(100);
    }
    assertThat(statements).filteredOn(sql -> sql.contains("audit_key")).hasSize(1);
    assertThat(kms.calls).hasValue(100);
  }

  @Test
  void aSlowKmsTimesNoBatchOutAndAnAbsentOneFailsOnlyThoseWhoNeedIt() throws SQLException {
    CountingMasterKey kms = new CountingMasterKey(MASTER);
    DataSource pool = database.pool(1, true);
    AuditLogger audit =
        open(
            JdbcAuditStore.of(pool),
            builder ->
                builder.encrypt(kms, EncryptedField.IP).writeTimeout(Duration.ofMillis(1500)));
    // On one database only, for the time that it takes.
    kms.beforeEachCall = () -> LockSupport.parkNanos(engine == Engine.H2 ? 100_000_000 : 0);
    audit.logAll(IntStream.range(0, 20).mapToObj(i -> visit(audit, "p" + i).build()).toList());

    kms.beforeEachCall =
        () -> {
          throw new StoreUnavailableException("The KMS is away.");
        };
    List<CompletableFuture<AuditEntry>> futures;
    try (Connection gate = pool.getConnection()) {
      futures =
          Stream.of("p0", "p1", "stranger", "p2")
              .map(person -> visit(audit, person).logAsync())
              .toList();
    }
    audit.flush();

    assertThat(futures)
        .extracting(CompletableFuture::isCompletedExceptionally)
        .containsExactly(false, false, true, false);
    assertThat(audit.query().count()).isEqualTo(23);
  }

  private static EntryBuilder marked(AuditLogger audit) {
    return audit
        .event("plainly")
        .actor("usr_7", MARKER)
        .resource("room", "r_1", MARKER)
        .ip(MARKER)
        .userAgent(MARKER)
        .detail(MARKER, MARKER)
        .changes(Map.of(MARKER, MARKER + 1), Map.of(MARKER, MARKER + 2));
  }

  static String textOf(Path directory) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(path -> !path.toString().endsWith(".lock"))
              .toList()) {
        text.append(Files.readString(file, ISO_8859_1));
      }
    }
    return text.toString();
  }

  /** The real pool, noting the SQL that is prepared on it. */
  private static <T> T recording(Class<T> type, T real, List<String> statements) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getName().equals("prepareStatement")) {
            statements.add((String) arguments[0]);
          }
          Object result = method.invoke(real, arguments);
          return method.getName().equals("getConnection")
              ? recording(Connection.class, (Connection) result, statements)
              : result;
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
