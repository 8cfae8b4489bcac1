package dev.auditlog.it.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.privacy.EncryptedField;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.transfer.Field;
import dev.auditlog.transfer.Format;
import dev.auditlog.transfer.ImportResult;
import dev.auditlog.transfer.Mapping;
import dev.auditlog.write.EntryBuilder;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
  private static final String HEADER = "occurredAt,action,tenant\n";
  private static final String ROW = "2026-02-20T14:30:00Z,login,a\n";
  private static final Instant NOW = Instant.parse("2026-02-20T14:30:00.123456Z");

  @TempDir Path directory;

  private AuditLogger audit;

  @AfterEach
  void verifyAndClose() {
    assertThat(audit.ledger().verify().problems()).isEmpty();
    audit.close();
  }

  @Test
  void rowsWithNoIdComeOnceAndTwinsStayTwo() {
    open(builder -> builder);

    assertThat(load(HEADER + ROW + ROW).added()).isEqualTo(2);
    assertThat(load(HEADER + ROW + ROW).alreadyPresent()).isEqualTo(2);
    assertThat(
            load(
                "\uFEFFTenant;Action;Occurred At\r\nb;new;2026-01-01\r\n"
                    + "a;login;20/02/2026 14:30\r\n".repeat(3)))
        .hasToString("2 added, 2 already present, 0 already expired");
    assertThat(audit.query().action("login").count()).isEqualTo(3);
    // Stored ids must come out the same for ever.
    assertThat(audit.query().action("new").first().orElseThrow().id())
        .hasToString("019b76da-a800-7000-a837-e004054a07f9");
  }

  @Test
  void aTenantsOwnExportIsAlreadyPresentUnderItsFixedTenant() {
    open(builder -> builder);
    Path file = Exports.save(directory, audit.event("a").tenant("org_1").log().toJson());

    assertThat(audit.transfer().importFrom(file, Mapping.defaults().fixed(Field.TENANT, "org_1")))
        .hasToString("0 added, 1 already present, 0 already expired");
  }

  @Test
  void anUploadNeverPassesForAnotherTenantsEntry() {
    open(builder -> builder);
    Function<String, EntryBuilder> invoice =
        id -> audit.event("invoice").tenant("b").at(NOW).sourceId(id);
    Mapping upload = Mapping.defaults().fixed(Field.TENANT, "a");
    audit
        .transfer()
        .importFrom(Exports.save(directory, invoice.apply("1").build().toJson()), upload);
    audit
        .transfer()
        .importFrom(
            Exports.save(directory, invoice.apply("2").build().toJson()),
            upload.without(Field.ID).sourceId("id"));

    assertThatThrownBy(() -> invoice.apply("1").log()).hasMessageContaining("another tenant");
    assertThat(invoice.apply("2").log()).isEqualTo(audit.query().tenant("b").first().orElseThrow());
  }

  @Test
  void aFaultAfterManyBatchesStoresNothing() {
    open(builder -> builder);

    assertThatThrownBy(() -> load(HEADER + ROW.repeat(2100) + "never,login,a"))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContaining("line 2102, column 1");
    assertThat(audit.query().count()).isZero();
    assertThat(audit.admin().history()).isEmpty();
  }

  @Test
  void anIdWithOtherContentIsReportedAndNeverOverwritten() {
    open(builder -> builder);
    AuditEntry stored = audit.event("a").actor("ada").log();
    String fresh = audit.event("b").actor("ada").build().toJson() + "\n";

    assertThatThrownBy(() -> load(fresh + stored.toJson().replace("\"ada\"", "\"eve\"")))
        .isInstanceOf(InvalidArgumentException.class)
        .hasMessageContainingAll("line 2", stored.id().toString(), "in actorId")
        .hasMessageNotContaining("\"eve\"");
    assertThatThrownBy(() -> load(fresh + fresh.replace("\"ada\"", "\"eve\"")))
        .hasMessageContainingAll("line 2", "An earlier record");
    Path guess = Exports.save(directory, stored.toJson().replace("\"ada\"", "\"eve\""));
    assertThatThrownBy(
            () -> audit.transfer().importFrom(guess, Mapping.defaults().fixed(Field.TENANT, "b")))
        .hasMessageContaining("in tenant.");
    assertThat(audit.query().list()).containsExactly(stored);

    assertThat(load(fresh + fresh)).hasToString("1 added, 1 already present, 0 already expired");
  }

  @Test
  void whatWasForgottenSinceTheExportStaysForgotten() {
    open(builder -> builder.encrypt(MasterKey.of("m", new byte[32]), EncryptedField.values()));
    audit.event("a").actor("usr_7", "Ada").detail("born", 1815).log();
    String before = Exports.text(audit, Format.CSV);
    audit.admin().forget("usr_7");

    assertThat(load(before).alreadyPresent()).isOne();
    assertThat(load(Exports.text(audit, Format.CSV)).alreadyPresent()).isOne();
    assertThat(audit.query().first().orElseThrow().erased())
        .containsExactly("actorName", "details");
  }

  @Test
  void expiredRowsAreCountedAndLeftOutUnlessHeld() {
    open(builder -> builder.retention(Retention.keep(Duration.ofDays(30))));
    audit.admin().placeHold("case", audit.query().tenant("held"));

    assertThat(load(HEADER + ROW + "2020-01-01,old,a\n2020-01-01,old,held"))
        .hasToString("2 added, 0 already present, 1 already expired");
    assertThat(audit.ledger().readAfter(-1, 10).entries()).hasSize(2);
  }

  @Test
  void ourCsvIsRecognisedAfterASpreadsheetHasSavedIt() {
    open(builder -> builder);
    audit
        .event("=a")
        .actor("usr_7", " Zoë ")
        .at(Instant.parse("2026-03-04T09:05:07.123456Z"))
        .log();
    String saved =
        Exports.text(audit, Format.CSV)
            .replace("\"", "")
            .replace(',', ';')
            .replace("2026-03-04T09:05:07.123456Z", "04/03/2026 09:05");

    assertThat(load(saved).alreadyPresent()).isOne();
    assertThatThrownBy(() -> load(saved.replace("09:05", "09:06")))
        .hasMessageContaining("disagrees");
  }

  @Test
  void aLoggerThatRequiresATenantSaysHowToGiveOne() {
    open(AuditLogger.Builder::requireTenant);

    assertThatThrownBy(() -> load(HEADER + "2026-01-01,a,"))
        .hasMessageContainingAll("line 2, column 3 (tenant)", "Mapping.fixed");
  }

  @Test
  void anImportThatStopsMidwayIsOnRecordAndCanBeCompleted() {
    String text = HEADER + ROW.replace("login", "login" + " ".repeat(100)).repeat(2500);
    Path file = Exports.save(directory, text);
    AuditStore store = JdbcAuditStore.inMemory();
    AtomicBoolean armed = new AtomicBoolean(true);
    audit =
        AuditLogger.builder(
                beforeEachAppend(
                    store,
                    () ->
                        armed.getAndSet(false)
                            ? Files.writeString(file, text.substring(0, text.length() - 2) + "b\n")
                            : null))
            .build();

    assertThatThrownBy(() -> audit.transfer().importFrom(file))
        .isExactlyInstanceOf(AuditException.class)
        .hasMessageContainingAll("after adding 1000 entries", "changed while it was read");

    assertThat(audit.admin().history())
        .map(AuditEntry::action)
        .containsExactlyInAnyOrder("audit.import.start", "audit.import");
    assertThat(audit.admin().history())
        .anySatisfy(
            record ->
                assertThat(record.details())
                    .containsEntry("complete", false)
                    .containsEntry("added", 1000));
    assertThat(load(text)).hasToString("1500 added, 1000 already present, 0 already expired");
  }

  private static AuditStore beforeEachAppend(AuditStore store, Callable<?> step) {
    return (AuditStore)
        Proxy.newProxyInstance(
            AuditStore.class.getClassLoader(),
            new Class<?>[] {AuditStore.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("tryAppend")) {
                step.call();
              }
              try {
                return method.invoke(store, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }

  private void open(UnaryOperator<AuditLogger.Builder> settings) {
    audit =
        settings
            .apply(
                AuditLogger.builder(JdbcAuditStore.inMemory())
                    .clock(Clock.fixed(NOW, ZoneOffset.UTC)))
            .build();
  }

  private ImportResult load(String text) {
    return audit.transfer().importFrom(Exports.save(directory, text));
  }

  @Test
  void progressCountsTheRecordsThatAreCheckedAndThenThoseThatAreDone() {
    open(builder -> builder);
    List<String> heard = new ArrayList<>();

    audit
        .transfer()
        .importFrom(
            Exports.save(directory, HEADER + ROW.repeat(1001)),
            Mapping.defaults(),
            (checked, done) -> heard.add(checked + " " + done));

    assertThat(heard).containsExactly("1000 0", "1001 1000", "1001 1001");
  }

  @Test
  void anImportThatItsListenerAbandonsIsOnRecordAsIncomplete() {
    open(builder -> builder);
    RuntimeException cancelled = new IllegalStateException();

    assertThatThrownBy(
            () ->
                audit
                    .transfer()
                    .importFrom(
                        Exports.save(directory, HEADER + ROW),
                        Mapping.defaults(),
                        (checked, done) -> {
                          throw cancelled;
                        }))
        .isSameAs(cancelled);

    assertThat(audit.admin().history().get(1).details()).containsEntry("complete", false);
  }
}
