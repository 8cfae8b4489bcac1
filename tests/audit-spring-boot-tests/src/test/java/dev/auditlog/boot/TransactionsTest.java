package dev.auditlog.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.error.AuditException;
import dev.auditlog.spring.AuditAction;
import dev.auditlog.spring.TransactionalAudit;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Each test has a pool of one, on which a wait for a second connection would lose the entry. */
class TransactionsTest {
  private final ScratchDatabase database = Engine.H2.create();
  private final ScratchDatabase other = Engine.H2.create();

  @Configuration(proxyBeanMethods = false)
  @EnableTransactionManagement
  static class Transactions {
    @Bean
    PlatformTransactionManager transactionManager(DataSource dataSource) {
      return new JdbcTransactionManager(dataSource);
    }
  }

  static class Work {
    @Transactional
    public void outer(Runnable work) {
      work.run();
    }

    @Transactional(propagation = Propagation.NESTED)
    public void nested(Runnable work) {
      work.run();
    }

    @Transactional(readOnly = true)
    public void reading(Runnable work) {
      work.run();
    }

    @Transactional
    @AuditAction("work.do")
    public void audited(Runnable work) {
      work.run();
    }

    @Transactional(propagation = Propagation.NOT_SUPPORTED)
    @AuditAction("work.send")
    public void apart() {}

    @AuditAction("work.try")
    public void refuse() {
      throw new SecurityException();
    }

    @AuditAction(value = "work.do", logger = "hotel")
    public void inHotel() {}

    @AuditAction("work.later")
    public CompletableFuture<String> later(CompletableFuture<String> future) {
      return future;
    }
  }

  @AfterEach
  void drop() {
    database.close();
    other.close();
  }

  private void run(BiConsumer<Work, ApplicationContext> test) {
    run(Host.bare(database), test);
  }

  private void run(ApplicationContextRunner runner, BiConsumer<Work, ApplicationContext> test) {
    runner
        .withPropertyValues("audit.loggers.hotel.retention.keep=7d")
        .withUserConfiguration(Transactions.class)
        .withBean(Work.class)
        .run(context -> test.accept(context.getBean(Work.class), context));
  }

  private List<String> stored() {
    return database
        .select("SELECT action, outcome FROM audit_entry ORDER BY occurred_at, id")
        .stream()
        .map(row -> row.get("action") + " " + row.get("outcome"))
        .toList();
  }

  private static void rollBack() {
    TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
  }

  private static long seenIn(ApplicationContext context, String table) {
    return new JdbcTemplate(context.getBean("dataSource", DataSource.class))
        .queryForObject("SELECT COUNT(*) FROM " + table, Long.class);
  }

  @Test
  void aSuccessIsInTheTransactionThatItsOwnMethodOpened() {
    run(
        (work, context) -> {
          AtomicLong seen = new AtomicLong();
          work.audited(
              () ->
                  TransactionSynchronizationManager.registerSynchronization(
                      new TransactionSynchronization() {
                        @Override
                        public void beforeCommit(boolean readOnly) {
                          seen.set(seenIn(context, "audit_entry"));
                        }
                      }));
          assertThat(seen).hasValue(1);
          assertThat(stored()).containsExactly("work.do SUCCESS");
        });
  }

  @Test
  void failuresInATransactionAreDurableWhenItsMethodReturns() {
    run(
        (work, context) -> {
          TransactionalAudit audit = context.getBean(TransactionalAudit.class);
          work.outer(
              () -> {
                assertThatThrownBy(work::refuse).isInstanceOf(SecurityException.class);
                audit.logRegardless(audit.event("kept"));
                audit.log(audit.event("dropped"));
                rollBack();
              });
          assertThat(stored()).containsExactly("work.try FAILURE", "kept SUCCESS");
        });
  }

  @Test
  void aQuietRollbackIsNoSuccess() {
    run((work, context) -> work.audited(TransactionsTest::rollBack));

    assertThat(stored()).containsExactly("work.do ERROR");
  }

  @Test
  void aRollbackToASavepointUndoesOnlyWhatFollowedIt() {
    run(
        (work, context) ->
            work.outer(
                () -> {
                  work.audited(() -> {});
                  work.nested(
                      () -> {
                        work.audited(() -> {});
                        rollBack();
                      });
                }));

    assertThat(stored()).containsExactly("work.do SUCCESS", "work.do ERROR");
  }

  @Test
  void aFutureThatSucceedsAfterARollbackIsNoSuccess() {
    run(
        (work, context) -> {
          CompletableFuture<String> future = new CompletableFuture<>();
          work.outer(
              () -> {
                work.later(future);
                rollBack();
              });
          future.complete("done");
        });

    assertThat(stored()).containsExactly("work.later ERROR");
  }

  @Test
  void aFluentEntryFollowsAReadOnlyCommitAndNeedsNoTransaction() {
    run(
        (work, context) -> {
          TransactionalAudit audit = context.getBean(TransactionalAudit.class);
          work.reading(() -> audit.log(audit.event("read")));
          audit.log(audit.event("alone"));
          assertThat(stored()).containsExactly("read SUCCESS", "alone SUCCESS");
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEntryFromAfterTheCommitIsStoredOnce(boolean autoCommit) {
    run(
        Host.bare().withBean(DataSource.class, () -> database.pool(1, autoCommit)),
        (work, context) -> {
          TransactionalAudit audit = context.getBean(TransactionalAudit.class);
          work.outer(
              () ->
                  TransactionSynchronizationManager.registerSynchronization(
                      new TransactionSynchronization() {
                        @Override
                        public void afterCommit() {
                          audit.log(audit.event("late"));
                        }

                        @Override
                        public void afterCompletion(int status) {
                          audit.log(audit.event("later"));
                        }
                      }));
          assertThat(stored()).containsExactly("late SUCCESS", "later SUCCESS");
        });
  }

  @Test
  void aChosenLoggerJoinsTheTransaction() {
    run(
        (work, context) -> {
          TransactionalAudit hotel =
              TransactionalAudit.of(context.getBean("hotelAuditLogger", AuditLogger.class));
          work.outer(
              () -> {
                work.inHotel();
                hotel.log(hotel.event("room.book"));
                assertThat(seenIn(context, "hotel_audit_entry")).isEqualTo(2);
              });
          assertThat(stored()).isEmpty();
        });
  }

  @Test
  void aLoggerOnAnotherDatabaseFollowsTheCommit() {
    DataSource second = other.pool(2, false);
    run(
        Host.bare(database)
            .withBean("second", DataSource.class, () -> second)
            .withPropertyValues(
                "audit.store.data-source=dataSource",
                "audit.loggers.hotel.store.data-source=second"),
        (work, context) -> {
          work.outer(
              () -> {
                // This binds a connection to the thread that nobody will commit.
                new JdbcTemplate(second).execute("SELECT 1");
                work.inHotel();
              });
          assertThat(other.count("hotel_audit_entry")).isOne();
        });
  }

  @Test
  void proxiesAroundThePoolNeitherHideTheTransactionNorCommitIt() {
    run(
        Host.bare()
            .withBean(
                "dataSource",
                DataSource.class,
                () ->
                    new TransactionAwareDataSourceProxy(
                        new LazyConnectionDataSourceProxy(database.pool(2, true)))),
        (work, context) ->
            work.outer(
                () -> {
                  work.audited(() -> {});
                  assertThat(seenIn(context, "audit_entry")).isOne();
                  assertThat(context.getBean(AuditLogger.class).query().count()).isZero();
                  rollBack();
                }));

    assertThat(stored()).containsExactly("work.do ERROR");
  }

  @Test
  void aSuccessThatCannotBeWrittenTakesTheWorkBack() {
    database.update("CREATE TABLE purchase (id int)");
    run(
        (work, context) -> {
          database.update("ALTER TABLE audit_entry ADD CHECK (outcome <> 'SUCCESS')");
          JdbcTemplate jdbc = new JdbcTemplate(context.getBean(DataSource.class));
          assertThatThrownBy(
                  () -> work.audited(() -> jdbc.update("INSERT INTO purchase VALUES (1)")))
              .isInstanceOf(AuditException.class);
        });

    assertThat(database.count("purchase")).isZero();
    assertThat(stored()).containsExactly("work.do ERROR");
  }

  @Test
  void workOutsideTheTransactionIsNotUndoneWithIt() {
    run(
        (work, context) ->
            work.outer(
                () -> {
                  work.apart();
                  rollBack();
                }));

    assertThat(stored()).containsExactly("work.send SUCCESS");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEntryFollowsItsOwnTransactionOnAnotherDatabaseAndNotTheOneAroundIt(boolean commits) {
    TransactionTemplate billing =
        new TransactionTemplate(new JdbcTransactionManager(other.pool(1, true)));
    run(
        (work, context) -> {
          TransactionalAudit audit = context.getBean(TransactionalAudit.class);
          work.outer(
              () -> {
                billing.executeWithoutResult(
                    inner -> {
                      audit.log(audit.event("charge"));
                      if (!commits) {
                        inner.setRollbackOnly();
                      }
                    });
                if (commits) {
                  rollBack();
                }
              });
        });

    assertThat(stored()).isEqualTo(commits ? List.of("charge SUCCESS") : List.of());
  }

  @Test
  void aFailureInABareTemplateIsQueuedWhenThatEnds() {
    run(
        (work, context) -> {
          new TransactionTemplate(context.getBean(PlatformTransactionManager.class))
              .executeWithoutResult(
                  status -> {
                    assertThatThrownBy(work::refuse).isInstanceOf(SecurityException.class);
                    status.setRollbackOnly();
                  });
          context.getBean(AuditLogger.class).flush();
          assertThat(stored()).containsExactly("work.try FAILURE");
        });
  }
}
