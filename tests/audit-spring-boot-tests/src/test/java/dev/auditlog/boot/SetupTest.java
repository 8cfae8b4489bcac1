package dev.auditlog.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.privacy.MasterKey;
import dev.auditlog.retention.Archive;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spring.AuditAction;
import dev.auditlog.spring.AuditLoggerCustomizer;
import dev.auditlog.spring.AuditStoreCustomizer;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.actuate.audit.AuditEvent;
import org.springframework.boot.actuate.audit.AuditEventRepository;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;

class SetupTest {
  private static final String SECRET = "c2VjcmV0LXRoYXQtaXMtdG9vLXNob3J0";
  private static final String KEY = Base64.getEncoder().encodeToString(new byte[32]);
  private static final Instant NOW = Instant.parse("2026-03-01T00:00:00Z");

  private final ScratchDatabase database = Engine.H2.create();

  @AfterEach
  void drop() {
    database.close();
  }

  private static String failureOf(ApplicationContextRunner runner) {
    java.io.StringWriter text = new java.io.StringWriter();
    runner.run(
        context -> context.getStartupFailure().printStackTrace(new java.io.PrintWriter(text)));
    return text.toString();
  }

  @Test
  void withNoDataSourceTheStartSaysWhatToAdd() {
    assertThat(failureOf(Host.bare()))
        .contains("spring-boot-starter-jdbc", "spring.datasource.url");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "audit.encryption.kye=" + SECRET,
        "audit.encryption=" + SECRET,
        "audit.encryption.fields=" + SECRET,
        "audit.encryption.previous[0].key=" + SECRET,
        "audit.encryption.previous[0].key-file=" + SECRET,
        "audit.signing.key=" + SECRET,
        "audit.signing.key-file=" + SECRET,
        "audit.signing.verifier-keys=" + SECRET,
        "audit.loggers.hotel.signing.key=" + SECRET,
        "audit.loggers.hotel.retension.keep=7d",
        "audit.retention.keep=6m",
        "audit.retention.keep=90",
        "audit.retention.tenants.acme=0d",
        "audit.store.table-prefix=Audit-",
        "audit.store.schema=create",
        "audit.store.schema-name=",
        "audit.store.replica=absent",
        "audit.store.timeout=0s",
        "audit.journal.directory=",
        "audit.queue.max-entries=0",
        "audit.max-page-size=0",
        "audit.seal-every=often",
        "audit.write-timeout=-1s",
        "audit.redaction.keys=123",
        "audit.redaction.except=123",
        "audit.redaction.patterns=(",
        "audit.security.logger=absent",
        "audit.actions.failure-on=java.lang.String"
      })
  void aBadPropertyStopsTheStartNamesItselfAndShowsNoSecret(String property) {
    assertThat(failureOf(Host.bare(database).withPropertyValues(property)))
        .contains("SetupException", property.substring(0, property.indexOf('=')))
        .doesNotContain(SECRET);
  }

  @Test
  void encryptionNeedsBothKeyAndFields() {
    assertThat(failureOf(Host.bare(database).withPropertyValues("audit.encryption.key=" + KEY)))
        .contains("audit.encryption.fields");
    assertThat(failureOf(Host.bare(database).withPropertyValues("audit.encryption.fields=ip")))
        .contains("audit.encryption.key-file");
  }

  @Test
  void redactionPropertiesExemptNamesAndSearchTexts() {
    Host.bare(database)
        .withPropertyValues(
            "audit.redaction.except=pageToken",
            "audit.redaction.card-numbers=true",
            "audit.redaction.patterns[0]=[A-Z]{3,}")
        .run(
            context ->
                assertThat(
                        context
                            .getBean(AuditLogger.class)
                            .event("a")
                            .detail("pageToken", "p")
                            .detail("note", "4111111111111111, pin=1, ABC")
                            .log()
                            .details()
                            .values())
                    .containsExactly("p", "[REDACTED], pin=[REDACTED], [REDACTED]"));
  }

  @Test
  void propertiesReachTheLogger(@TempDir Path directory) throws IOException {
    SigningKey signing = SigningKey.generate("example.com/audit");
    signing.save(directory.resolve("signing"));
    Files.writeString(directory.resolve("master"), KEY + "\n");
    Host.bare(database)
        .withBean(Clock.class, () -> Clock.fixed(NOW, ZoneOffset.UTC))
        .withPropertyValues(
            "audit.store.tablePrefix=log_",
            "audit.store.partitioning=daily",
            "audit.retention.keep=7d",
            "audit.retention.tenants.Org_1=1mo",
            "audit.retention.modules[a/b]=P1Y",
            "audit.redaction.defaults=false",
            "audit.redaction.keys[0]=taxId",
            "audit.encryption.fields=ip",
            "audit.encryption.key-file=" + directory.resolve("master"),
            "audit.signing.key-file=" + directory.resolve("signing"),
            "audit.journal.directory=" + directory.resolve("journal"),
            "audit.journal.max-size=1MB",
            "audit.max-page-size=5")
        .run(
            context -> {
              AuditLogger audit = context.getBean(AuditLogger.class);
              Instant old = NOW.minus(Duration.ofDays(10));
              audit.event("expired").at(old).log();
              audit.event("byTenant").tenant("Org_1").at(old).log();
              audit.event("byModule").module("a/b").at(old).log();
              AuditEntry entry =
                  audit.event("new").ip("203.0.113.7").detail("taxId", 1).detail("token", 2).log();

              assertThat(entry.occurredAt()).isEqualTo(NOW);
              assertThat(entry.detailsJson()).isEqualTo("{\"taxId\":\"[REDACTED]\",\"token\":2}");
              assertThat(audit.query().list())
                  .extracting(AuditEntry::action)
                  .containsExactly("new", "byModule", "byTenant");
              assertThat(audit.query().partitions().toString()).contains("2026-03-01");
              assertThat(database.count("log_entry WHERE ip IS NOT NULL AND ip NOT LIKE '203.%'"))
                  .isOne();
              assertThat(audit.ledger().seal().toString()).contains("— example.com/audit ");
              assertThat(directory.resolve("journal")).isDirectory();
              assertThatThrownBy(() -> audit.query().page(1, 6))
                  .isInstanceOf(InvalidArgumentException.class);
            });
  }

  @Test
  void keysCanBeRotatedByProperties() {
    String first = SigningKey.generate("example.com/audit").secretText();
    ApplicationContextRunner runner =
        Host.bare(database).withPropertyValues("audit.encryption.fields=ip");
    runner
        .withPropertyValues("audit.encryption.key=" + KEY, "audit.signing.key=" + first)
        .run(context -> context.getBean(AuditLogger.class).event("a").ip("203.0.113.7").log());

    runner
        .withPropertyValues(
            "audit.encryption.key-id=second",
            "audit.encryption.key=" + KEY.replace('A', 'E'),
            "audit.encryption.previous[0].key=" + KEY,
            "audit.signing.key=" + SigningKey.generate("example.com/audit").secretText(),
            "audit.signing.previous[0].key=" + first)
        .run(
            context -> {
              AuditLogger audit = context.getBean(AuditLogger.class);
              assertThat(audit.query().first().orElseThrow().ip()).isEqualTo("203.0.113.7");
              assertThat(audit.ledger().verify().intact()).isTrue();
            });
  }

  @Configuration(proxyBeanMethods = false)
  static class HostsBeans {
    final List<AuditEntry> archived = new CopyOnWriteArrayList<>();

    @Bean
    MasterKey masterKey() {
      return MasterKey.of("kms", new byte[32]);
    }

    @Bean
    @Qualifier("hotel")
    SigningKey hotelKey() {
      return SigningKey.generate("example.com/hotel");
    }

    @Bean
    Archive archive() {
      return archived::addAll;
    }

    @Bean
    AuditStoreCustomizer prefixes() {
      return (name, store) -> store.tablePrefix(name + "_");
    }

    @Bean
    AuditLoggerCustomizer retention() {
      return (name, logger) ->
          logger.retention(dev.auditlog.retention.Retention.keep(Duration.ofDays(1)));
    }
  }

  @Test
  void beansGoToTheLoggersThatTheyAreMeantFor() {
    Host.bare(database)
        .withUserConfiguration(HostsBeans.class)
        .withPropertyValues("audit.loggers.hotel.encryption.fields=ip")
        .run(
            context -> {
              AuditLogger audit = context.getBean(AuditLogger.class);
              AuditLogger hotel = context.getBean("hotelAuditLogger", AuditLogger.class);
              hotel.event("a").ip("203.0.113.7").log();
              audit.event("old").at(Instant.EPOCH).log();
              audit.admin().purge();

              assertThat(database.count("hotel_key WHERE master_key_id = 'kms'")).isOne();
              assertThat(hotel.ledger().seal().toString()).contains("example.com/hotel");
              assertThat(audit.ledger().seal().toString()).doesNotContain("example.com/hotel");
              assertThat(context.getBean(HostsBeans.class).archived)
                  .extracting(AuditEntry::action)
                  .contains("old");
            });
  }

  @Test
  void aStoreBeanNeedsNoDataSource() {
    Host.bare()
        .withBean(AuditStore.class, JdbcAuditStore::inMemory)
        .run(
            context ->
                assertThat(context.getBean(AuditLogger.class).event("a").log().action())
                    .isEqualTo("a"));
  }

  static class Rooms {
    @AuditAction(value = "room.book", logger = "second")
    public void book() {}
  }

  @Test
  void theHostsOwnLoggersReplaceOursAndAreChosenByName() {
    ApplicationContextRunner runner =
        Host.bare()
            .withBean(
                "first",
                AuditLogger.class,
                () -> AuditLogger.builder(JdbcAuditStore.inMemory()).build())
            .withBean(
                "second",
                AuditLogger.class,
                () -> AuditLogger.builder(JdbcAuditStore.inMemory()).build())
            .withBean(Rooms.class);

    runner.run(
        context -> assertThat(context).hasNotFailed().doesNotHaveBean(AuditEventRepository.class));
    runner
        .withPropertyValues("audit.security.logger=first")
        .run(
            context -> {
              context.getBean(Rooms.class).book();
              context
                  .getBean(AuditEventRepository.class)
                  .add(new AuditEvent("ada", "LOGOUT_SUCCESS"));
              assertThat(context.getBean("first", AuditLogger.class).query().actor("ada").count())
                  .isOne();
              assertThat(context.getBeansOfType(AuditLogger.class))
                  .containsOnlyKeys("first", "second");
              assertThat(context.getBean("second", AuditLogger.class).query().count()).isOne();
            });
  }

  @Test
  void aLoggerThatWouldCommitTheHostsWorkIsRefused() {
    DataSource proxy = new TransactionAwareDataSourceProxy(database.pool(2, true));

    assertThat(failureOf(Host.bare().withBean(AuditStore.class, () -> JdbcAuditStore.of(proxy))))
        .contains("getTargetDataSource()");
  }

  @Test
  void loggersDrainAndSealBeforeThePoolCloses() {
    Host.bare(database)
        .withPropertyValues("audit.loggers.hotel.seal-every=1h")
        .run(
            context ->
                context
                    .getBeansOfType(AuditLogger.class)
                    .values()
                    .forEach(
                        audit ->
                            IntStream.range(0, 200).forEach(i -> audit.event("a").logAsync())));

    assertThat(database.count("audit_entry") + database.count("hotel_audit_entry")).isEqualTo(400);
    assertThat(database.count("hotel_audit_receipt")).isZero();
  }

  @Test
  void aRequiredTenantDoesNotBreakLogins() {
    Host.bare(database)
        .withPropertyValues("audit.require-tenant=true")
        .run(
            context ->
                context
                    .getBean(AuditEventRepository.class)
                    .add(new AuditEvent("ada", "AUTHENTICATION_SUCCESS")));

    assertThat(database.count("audit_entry WHERE tenant = '(unknown)'")).isOne();
  }

  @Test
  void ignoredEventsAreLeftOut() {
    Host.bare(database)
        .withPropertyValues("audit.security.ignore=AUTHENTICATION_SUCCESS")
        .run(
            context -> {
              AuditEventRepository events = context.getBean(AuditEventRepository.class);
              events.add(new AuditEvent("ada", "AUTHENTICATION_SUCCESS"));
              events.add(new AuditEvent("ada", "LOGOUT_SUCCESS"));

              assertThat(events.find(null, null, null))
                  .extracting(AuditEvent::getType)
                  .containsExactly("LOGOUT_SUCCESS");
            });
  }

  @Test
  void theContextFollowsWorkOnAnExecutorWithNoPool() {
    Host.bare(database)
        .withBean(SimpleAsyncTaskExecutor.class, SimpleAsyncTaskExecutor::new)
        .run(
            context -> {
              SimpleAsyncTaskExecutor executor = context.getBean(SimpleAsyncTaskExecutor.class);
              AuditLogger audit = context.getBean(AuditLogger.class);
              try (var scope = AuditContext.empty().withTenant("org_1").open()) {
                assertThat(executor.submit(() -> audit.event("mail.send").log()).get().tenant())
                    .isEqualTo("org_1");
              }
            });
  }

  @Test
  void itCanBeTurnedOff() {
    Host.bare()
        .withPropertyValues("audit.enabled=false")
        .run(context -> assertThat(context).doesNotHaveBean(AuditLogger.class));
  }
}
