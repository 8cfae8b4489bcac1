package dev.auditlog.boot.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.testbed.Engine;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;

/**
 * What must hold over HTTP on each database, under JDBC and under JPA with a session open in view.
 */
class ShopTest {
  @Nested
  class JdbcOnH2 extends Transactions {
    JdbcOnH2() {
      super(Engine.H2, false);
    }
  }

  @Nested
  class JpaOnH2 extends Transactions {
    JpaOnH2() {
      super(Engine.H2, true);
    }

    @Test
    void hibernatesProxyIsLoggedByItsIdAndNotLoaded() {
      try (EntityManager session =
          shop.context.getBean(EntityManagerFactory.class).createEntityManager()) {
        Purchase proxy = session.getReference(Purchase.class, "p");

        assertThat(shop.audit.event("seen").detail("purchase", proxy).log().detailsJson())
            .contains("\"id\":\"p\"")
            .doesNotContain("unreadable");
        assertThat(Hibernate.isInitialized(proxy)).isFalse();
      }
    }

    @Test
    void hibernatesLazyCollectionIsMarkedAndNotLoaded() {
      shop.database.update("INSERT INTO purchase VALUES ('tagged')");
      try (EntityManager session =
          shop.context.getBean(EntityManagerFactory.class).createEntityManager()) {
        Set<String> tags = session.find(Purchase.class, "tagged").tags;

        assertThat(shop.audit.event("seen").detail("tags", tags).log().detailsJson())
            .isEqualTo("{\"tags\":\"[not loaded]\"}");
        assertThat(Hibernate.isInitialized(tags)).isFalse();
      }
    }
  }

  @Nested
  @Tag("faults")
  class JdbcOnPostgres extends Transactions {
    JdbcOnPostgres() {
      super(Engine.POSTGRESQL, false);
    }
  }

  @Nested
  @Tag("faults")
  class JpaOnPostgres extends Transactions {
    JpaOnPostgres() {
      super(Engine.POSTGRESQL, true);
    }
  }

  @Nested
  @Tag("mysql")
  class JdbcOnMysql extends Transactions {
    JdbcOnMysql() {
      super(Engine.MYSQL, false);
    }
  }

  @Nested
  @Tag("mysql")
  class JpaOnMysql extends Transactions {
    JpaOnMysql() {
      super(Engine.MYSQL, true);
    }
  }

  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  abstract static class Transactions {
    private static final int THREADS = 20;

    private final Engine engine;
    private final boolean jpa;
    Shop shop;

    Transactions(Engine engine, boolean jpa) {
      this.engine = engine;
      this.jpa = jpa;
    }

    @BeforeAll
    void open() {
      shop = new Shop(engine, jpa, "server.tomcat.threads.max=" + THREADS);
      assertThat(
              shop.context.getBean(PlatformTransactionManager.class)
                  instanceof JpaTransactionManager)
          .isEqualTo(jpa);
    }

    @AfterAll
    void close() {
      if (shop != null) {
        shop.close();
      }
    }

    @Test
    void aSuccessNamesUserRequestAndArguments() {
      AuditEntry entry =
          shop.post(
                  "/place/a",
                  "",
                  "Authorization",
                  Shop.ADA,
                  "User-Agent",
                  "till/1",
                  "X-Tenant",
                  "org_1")
              .only("purchase.place");

      assertThat(entry.toJson())
          .contains("\"tenant\":\"org_1\"", "\"actor\":{\"id\":\"ada\"", "\"module\":\"shop\"")
          .contains("\"resource\":{\"type\":\"purchase\",\"id\":\"a\"}", "\"outcome\":\"SUCCESS\"")
          .contains("\"details\":{\"id\":\"a\",\"fail\":false}", "\"durationMicros\":")
          .contains("\"ip\":\"127.0.0.1\"", "\"userAgent\":\"till/1\"");
      assertThat(shop.purchases("a")).isOne();
    }

    @Test
    void successesAreWrittenInsideTheTransaction() {
      assertThat(shop.asAda("/nested/b").body()).isEqualTo("2");
    }

    @Test
    void aRolledBackChangeLeavesOneFailureAndNoSuccess() {
      AuditEntry entry = shop.asAda("/place/c?fail=true").only("purchase.place");

      assertThat(entry.outcome()).isEqualTo(Outcome.ERROR);
      assertThat(entry.detailsJson()).contains("IllegalStateException").doesNotContain("stock");
      assertThat(shop.purchases("c")).isZero();
    }

    @Test
    void aSuccessDoesNotOutliveItsOuterTransaction() {
      Shop.Exchange exchange = shop.asAda("/nested/d?failLater=true");

      assertThat(exchange.only("purchase.place").outcome()).isEqualTo(Outcome.ERROR);
      assertThat(exchange.only("purchase.place").detailsJson()).contains("rolled back");
      assertThat(exchange.entries().action("purchase.confirm").count()).isZero();
    }

    @Test
    void aDuplicateKeyIsAnErrorEvenIfItShowsOnlyAtTheCommit() {
      shop.asAda("/place/e");

      assertThat(shop.asAda("/place/e").only("purchase.place").outcome()).isEqualTo(Outcome.ERROR);
    }

    @Test
    void aReadOnlyTransactionIsAudited() {
      Shop.Exchange exchange = shop.asAda("/count");

      assertThat(exchange.status()).isEqualTo(200);
      assertThat(exchange.only("purchase.count").outcome()).isEqualTo(Outcome.SUCCESS);
    }

    @Test
    void aDenialByMethodSecurityIsAFailure() {
      Shop.Exchange exchange = shop.asAda("/clear");

      assertThat(exchange.only("purchase.clear").outcome()).isEqualTo(Outcome.FAILURE);
      assertThat(exchange.only("AUTHORIZATION_FAILURE").toJson())
          .contains("\"id\":\"ada\"", "Purchases.clear", "POST /clear");
    }

    @Test
    void aDenialAfterTheCommitLeavesTheSuccessAndAFailure() {
      Shop.Exchange exchange = shop.asAda("/reserve/kept");

      assertThat(exchange.status()).isEqualTo(403);
      assertThat(shop.purchases("kept")).isOne();
      assertThat(exchange.entries().action("purchase.reserve").list())
          .extracting(AuditEntry::outcome)
          .containsExactlyInAnyOrder(Outcome.SUCCESS, Outcome.FAILURE);
    }

    @Test
    void aFailedLoginWithAHugeNameIsRecorded() {
      String form = "username=" + "x".repeat(5000) + "&password=hunter2";
      Shop.Exchange exchange =
          shop.post("/login", form, "Content-Type", "application/x-www-form-urlencoded");

      AuditEntry entry = exchange.only("AUTHENTICATION_FAILURE");
      assertThat(exchange.status()).isEqualTo(302);
      assertThat(entry.outcome()).isEqualTo(Outcome.FAILURE);
      assertThat(entry.actorId()).startsWith("x".repeat(300)).hasSizeLessThanOrEqualTo(400);
      assertThat(entry.truncated()).isNotEmpty();
      assertThat(entry.toJson()).doesNotContain("hunter2");
    }

    @Test
    void aPooledThreadNeverBlamesThePreviousUser() {
      // One more round than there are threads, so that some must serve both.
      for (int i = 0; i <= THREADS; i++) {
        Shop.Exchange adas =
            shop.post("/public/visit", "", "Authorization", Shop.ADA, "X-Tenant", "org_1");
        Shop.Exchange nobodys = shop.post("/public/visit", "");

        assertThat(adas.only("shop.visit").actorId()).isEqualTo("ada");
        assertThat(nobodys.only("shop.visit").toJson()).doesNotContain("actor", "tenant");
      }
    }

    @ParameterizedTest
    @ValueSource(
        strings = {"/place/%s?fail=true", "/nested/%s?fail=true", "/nested/%s?failLater=true"})
    void twentyFailuresAtOnceOnAPoolOfTwoAreAllRecorded(String path) {
      List<CompletableFuture<Shop.Exchange>> all =
          IntStream.range(0, 20)
              .mapToObj(
                  i -> shop.start(path.formatted(UUID.randomUUID()), "", "Authorization", Shop.ADA))
              .toList();

      assertThat(all.stream().map(CompletableFuture::join))
          .extracting(Shop.Exchange::status, exchange -> exchange.only("purchase.place").outcome())
          .containsOnly(tuple(500, Outcome.ERROR));
      assertThat(shop.audit.health().failures()).isZero();
      assertThat(shop.audit.ledger().verify().intact()).isTrue();
    }
  }
}
