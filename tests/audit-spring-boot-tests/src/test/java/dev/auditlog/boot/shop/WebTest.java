package dev.auditlog.boot.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.testbed.Engine;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.actuate.audit.AuditEvent;
import org.springframework.boot.actuate.audit.AuditEventRepository;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.authentication.event.AuthenticationFailureBadCredentialsEvent;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.springframework.security.web.authentication.switchuser.AuthenticationSwitchUserEvent;

/** Requests, security events and Actuator, for which one database will do. */
class WebTest {
  private static final SigningKey SIGNING_KEY = SigningKey.generate("example.com/shop");
  private static Shop shop;

  @BeforeAll
  static void open() {
    shop =
        new Shop(
            Engine.H2,
            false,
            "server.forward-headers-strategy=framework",
            "audit.web.trusted-proxies=127.0.0.1,10.0.0.0/8",
            "audit.encryption.fields=user-agent",
            "audit.loggers.hotel.seal-every=200ms",
            "audit.encryption.key=${shop.master}",
            "shop.siem-is-down=true",
            "shop.master=" + Shop.MASTER_KEY,
            "audit.loggers.hotel.signing.key=" + SIGNING_KEY.secretText(),
            "management.endpoints.web.exposure.include=*",
            "management.endpoint.health.show-details=always",
            "management.endpoint.env.show-values=always",
            "management.endpoint.configprops.show-values=always");
  }

  @AfterAll
  static void close() {
    shop.close();
  }

  @Test
  void whatAClientAddsToTheForwardingHeaderIsNotBelieved() {
    Shop.Exchange exchange =
        shop.post("/public/visit", "", "X-Forwarded-For", "192.0.2.1, 203.0.113.7, 10.1.2.3");

    assertThat(exchange.only("shop.visit").ip()).isEqualTo("203.0.113.7");
  }

  @Test
  void anUnusableTenantHeaderCostsOnlyTheTenant() {
    assertThat(
            shop.post("/public/visit", "", "X-Tenant", "t".repeat(101)).only("shop.visit").tenant())
        .isNull();
  }

  @ParameterizedTest
  @CsvSource({"204, SUCCESS", "404, FAILURE", "503, ERROR"})
  void aReturnedStatusGivesTheOutcome(int status, Outcome outcome) {
    assertThat(shop.post("/public/visit?status=" + status, "").only("shop.visit").outcome())
        .isEqualTo(outcome);
  }

  @Test
  void theContextFollowsAsyncWorkAndIsNotLeftBehind() throws Exception {
    assertThat(shop.asAda("/ship").only("purchase.ship").actorId()).isEqualTo("ada");

    shop.context.getBean(Purchases.class).ship().join();

    assertThat(shop.audit.query().action("purchase.ship").first().orElseThrow().toJson())
        .doesNotContain("actor", "requestId");
    assertThat(
            shop.context
                .getBean(ThreadPoolTaskExecutor.class)
                .submit(ShopApplication.DECORATED::get)
                .get())
        .isEqualTo("yes");
  }

  @Test
  void plumbingIsNeitherRecordedNorUsedUp() {
    String body =
        """
        --cut
        Content-Disposition: form-data; name="title"

        Minutes
        --cut
        Content-Disposition: form-data; name="file"; filename="a.txt"

        confidential
        --cut--
        """
            .replace("\n", "\r\n");
    Shop.Exchange exchange =
        shop.post(
            "/upload",
            body,
            "Authorization",
            Shop.ADA,
            "Content-Type",
            "multipart/form-data; boundary=cut");

    assertThat(exchange.body()).isEqualTo("confidential");
    assertThat(exchange.only("shop.upload").detailsJson())
        .matches(
            "\\{\"form\":\\{\"title\":\"Minutes\",\"file\":\"\\[unreadable: [^\"]+]\"},\"Authorization\":\"\\[REDACTED]\"}");
  }

  @Test
  void aLoginIsRecordedWithoutItsCredentials() {
    AuditEntry login = shop.asAda("/count").only("AUTHENTICATION_SUCCESS");

    assertThat(login.actorId()).isEqualTo("ada");
    assertThat(login.detailsJson())
        .isEqualTo(
            "{\"method\":\"UsernamePasswordAuthenticationToken\",\"request\":\"POST /count\"}");
  }

  @Test
  void aRefusedRequestIsRecordedOnceAndWithoutItsQuery() {
    assertThat(shop.post("/count?access_token=s3cret", "").only("AUTHORIZATION_FAILURE").toJson())
        .contains("POST /count")
        .doesNotContain("s3cret", "actor");
  }

  @Test
  void aRefusedTokenIsNotTakenForAName() {
    shop.context.publishEvent(
        new AuthenticationFailureBadCredentialsEvent(
            new PreAuthenticatedAuthenticationToken("sk_live_123", ""),
            new BadCredentialsException("No key sk_live_123")));

    assertThat(shop.audit.query().action("AUTHENTICATION_FAILURE").first().orElseThrow().toJson())
        .contains("PreAuthenticatedAuthenticationToken")
        .doesNotContain("sk_live");
  }

  @Test
  void aChangeOfUserNamesBothUsersAndNoPassword() {
    shop.context.publishEvent(
        new AuthenticationSwitchUserEvent(
            UsernamePasswordAuthenticationToken.authenticated("ada", "", List.of()),
            User.withUsername("bob").password("bob-secret").build()));

    AuditEntry entry = shop.audit.query().action("AUTHENTICATION_SWITCH").first().orElseThrow();
    assertThat(entry.actorId()).isEqualTo("ada");
    assertThat(entry.detailsJson()).isEqualTo("{\"target\":\"bob\"}");
  }

  @Test
  void actuatorFindsItsOwnEventsAndNoOtherEntries() {
    AuditEventRepository repository = shop.context.getBean(AuditEventRepository.class);
    Instant then = Instant.parse("2026-01-01T00:00:00Z");
    repository.add(new AuditEvent(then, "bob", "EXPORT", Map.of("rows", "3")));
    shop.audit.event("salary.raise").actor("bob").log();

    assertThat(shop.get("/actuator/auditevents?principal=bob"))
        .contains("EXPORT", "\"rows\":\"3\"")
        .doesNotContain("salary");
    assertThat(repository.find("bob", then, null)).isEmpty();
    assertThat(repository.find(null, then.minusNanos(1), "EXPORT")).hasSize(1);
  }

  @Test
  void noEndpointShowsAKey() {
    assertThat(shop.get("/actuator/env") + shop.get("/actuator/configprops"))
        .contains("audit.encryption.key", "10.0.0.0/8")
        .doesNotContain(Shop.MASTER_KEY, SIGNING_KEY.secretText());
  }

  @Test
  @Timeout(60)
  void aFollowerThatFailsShowsInHealthAndMeters() throws InterruptedException {
    shop.audit.event("shop.open").log();
    shop.audit.ledger().seal();
    while (shop.audit.health().followers().get(0).failures() == 0) {
      Thread.sleep(20);
    }

    assertThat(shop.audit.health().healthy()).isTrue();
    assertThat(shop.get("/actuator/health/audit"))
        .contains("\"followers\":{\"siem\":{", "It threw java.net.ConnectException.");
    assertThat(
            shop.get("/actuator/metrics/audit.follower.lag?tag=logger:default&tag=follower:siem"))
        .containsPattern("\"value\":[1-9]");
  }

  @Test
  @Timeout(60)
  void healthAndMetersCoverEachLogger() throws InterruptedException {
    assertThat(shop.get("/actuator/health/audit"))
        .contains("\"status\":\"UP\"", "\"default\":{", "\"hotel\":{");
    assertThat(shop.get("/actuator/metrics/audit.healthy?tag=logger:hotel"))
        .contains("\"value\":1.0");

    AuditLogger hotel = shop.context.getBean("hotelAuditLogger", AuditLogger.class);
    hotel.event("room.book").log();
    hotel.ledger().seal();
    shop.database.update("UPDATE hotel_audit_head SET checkpoint = 'forged'");
    hotel.event("room.book").log();
    // Health follows the background sealer.
    while (hotel.health().healthy()) {
      Thread.sleep(20);
    }

    assertThat(shop.get("/actuator/health/audit")).contains("\"status\":\"DOWN\"");
    assertThat(shop.get("/actuator/metrics/audit.healthy?tag=logger:hotel"))
        .contains("\"value\":0.0");
  }
}
