package dev.auditlog.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.spring.AuditAction;
import dev.auditlog.spring.AuditIgnore;
import dev.auditlog.spring.AuditLogAutoConfiguration;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.context.request.async.DeferredResult;

@ExtendWith(OutputCaptureExtension.class)
class AuditActionTest {
  private static ScratchDatabase database;
  private static AnnotationConfigApplicationContext context;
  private static Desk desk;
  private static AuditLogger audit;

  record Guest(String name, String password) {}

  @ResponseStatus(HttpStatus.CONFLICT)
  static class Taken extends RuntimeException {}

  interface Lobby {
    @AuditAction("lobby.enter")
    void enter(String name, @AuditIgnore String note);
  }

  static class Desk implements Lobby {
    @Override
    public void enter(String name, String note) {}

    @AuditAction(
        value = "guest.#{#verb}",
        tenant = "#tenant",
        resourceType = "guest",
        resourceId = "#result",
        resourceName = "#guest.name",
        subject = "g-#{#guest.name.toLowerCase()}")
    public String register(String verb, String tenant, Guest guest) {
      return "g7";
    }

    @AuditAction(
        value = "#{T(java.lang.System).getProperty('java.version')}",
        module = "#{new String('m')}",
        resourceType = "#{@auditLogger}",
        resourceId = "#text.getClass()",
        resourceName = "#text.class",
        subject = "#text")
    public void reach(String text) {}

    @AuditAction(value = "desk.fail", failureOn = IOException.class, resourceId = "#result.id")
    public void fail(@AuditIgnore Exception exception) throws Exception {
      throw exception;
    }

    @AuditAction("desk.ask")
    public void ask(
        @RequestParam("ssn") String number,
        @RequestHeader Map<String, String> headers,
        HttpEntity<String> letter) {}

    @AuditAction("desk.sort")
    public void empty(List<String> items) {
      items.clear();
    }

    @AuditAction(value = "desk.later", resourceType = "answer", resourceId = "#result")
    public CompletableFuture<String> later(CompletableFuture<String> future) {
      return future;
    }

    @AuditAction(value = "strict.run", logger = "strict", tenant = "#guest.name", arguments = false)
    public void strict(Guest guest) {}

    @AuditAction(value = "strict.run", logger = "strict")
    public void withoutTenant(Runnable work) {
      work.run();
    }
  }

  @BeforeAll
  static void start() {
    database = Engine.H2.create();
    context = new AnnotationConfigApplicationContext();
    TestPropertyValues.of(
            "audit.loggers.strict.require-tenant=true",
            "audit.redaction.keys=ssn",
            "audit.actions.failure-on=java.lang.ArithmeticException")
        .applyTo(context);
    context.registerBean(DataSource.class, () -> database.pool(1, true));
    context.register(Desk.class, AopAutoConfiguration.class, AuditLogAutoConfiguration.class);
    context.refresh();
    desk = context.getBean(Desk.class);
    audit = context.getBean(AuditLogger.class);
  }

  @AfterAll
  static void stop() {
    context.close();
    database.close();
  }

  private static AuditEntry last() {
    audit.flush();
    return audit.query().first().orElseThrow();
  }

  @Test
  void fieldsComeFromArgumentsAndResultAndSecretsAreMasked() {
    desk.register("add", "org_1", new Guest("Ada", "hunter2"));

    assertThat(last().toJson())
        .contains("\"action\":\"guest.add\"", "\"tenant\":\"org_1\"", "\"subject\":\"g-ada\"")
        .contains("\"resource\":{\"type\":\"guest\",\"id\":\"g7\",\"name\":\"Ada\"}")
        .contains("\"guest\":{\"name\":\"Ada\",\"password\":\"[REDACTED]\"}");
  }

  @Test
  void aFailingExpressionCostsOnlyItsField(CapturedOutput output) {
    try (var scope = AuditContext.empty().withTenant("someone_else").open()) {
      assertThat(desk.register("add", "t".repeat(101), null)).isEqualTo("g7");
    }

    assertThat(last().toJson())
        .contains("\"resource\":{\"type\":\"guest\",\"id\":\"g7\"}")
        .doesNotContain("subject");
    assertThat(last().tenant()).isNull();
    assertThat(output).contains("resourceName of @AuditAction on Desk.register failed");
  }

  @Test
  void usersTextIsNeverEvaluated() {
    desk.register("#{1+1}", "#verb", new Guest("${user.home}#{2*3}", ""));

    assertThat(last().action()).isEqualTo("guest.#{1+1}");
    assertThat(last().tenant()).isEqualTo("#verb");
    assertThat(last().resourceName()).isEqualTo("${user.home}#{2*3}");
  }

  @Test
  void expressionsReachNoTypeConstructorOrBean(CapturedOutput output) {
    desk.reach("private words");

    assertThat(last().toJson())
        .contains("\"action\":\"Desk.reach\"", "\"subject\":\"private words\"")
        .doesNotContain("module", "resource");
    assertThat(output).doesNotContain("private words");
  }

  @Test
  void refusalsAreToldFromTheUnexpectedAndRethrown() {
    Map.of(
            new IOException(), Outcome.FAILURE,
            new ArithmeticException(), Outcome.FAILURE,
            new Taken(), Outcome.FAILURE,
            new AccessDeniedException("no"), Outcome.FAILURE,
            new CompletionException(new SecurityException()), Outcome.FAILURE,
            new ErrorResponseException(HttpStatus.NOT_FOUND), Outcome.FAILURE,
            new ErrorResponseException(HttpStatus.BAD_GATEWAY), Outcome.ERROR,
            new SQLException(), Outcome.ERROR)
        .forEach(
            (exception, outcome) -> {
              assertThatThrownBy(() -> desk.fail(exception)).isSameAs(exception);
              assertThat(last().outcome()).as(exception.toString()).isEqualTo(outcome);
            });
  }

  @Test
  void argumentsAreCopiedBeforeTheCall() {
    desk.empty(new ArrayList<>(List.of("a")));

    assertThat(last().detailsJson()).isEqualTo("{\"items\":[\"a\"]}");
  }

  @Test
  void aRequestsNameForASecretCountsAndItsHeadersAreLeftOut() {
    desk.ask("078-05-1120", Map.of("X-Forwarded-For", "203.0.113.7"), new HttpEntity<>("hello"));

    assertThat(last().details()).isEqualTo(Map.of("ssn", "[REDACTED]", "letter", "hello"));
  }

  @Test
  void annotationsOnAnInterfaceCount() {
    desk.enter("Ada", "diagnosis");

    assertThat(last().detailsJson()).isEqualTo("{\"name\":\"Ada\"}");
  }

  @Test
  void aFutureIsLoggedWhenItCompletesForTheUserWhoCalled() {
    CompletableFuture<String> good = new CompletableFuture<>();
    CompletableFuture<String> bad = new CompletableFuture<>();
    try (var scope = AuditContext.empty().withActor("ada").open()) {
      assertThat(desk.later(good)).isSameAs(good);
      desk.later(bad);
    }
    assertThat(audit.query().action("desk.later").count()).isZero();

    good.complete("42");
    assertThat(last().toJson()).contains("SUCCESS", "\"id\":\"42\"", "ada");
    bad.completeExceptionally(new SecurityException());
    assertThat(last().toJson()).contains("FAILURE", "SecurityException", "ada");
    desk.later(CompletableFuture.failedFuture(new IllegalStateException()));
    assertThat(last().outcome()).isEqualTo(Outcome.ERROR);
  }

  @Test
  void outsideARequestTheActorIsSpringSecuritys() {
    SecurityContextHolder.getContext()
        .setAuthentication(new TestingAuthenticationToken("job", "", "X"));
    try {
      desk.enter("Ada", "");
    } finally {
      SecurityContextHolder.clearContext();
    }

    assertThat(last().actorId()).isEqualTo("job");
  }

  @Test
  void aRequiredTenantCostsNoEntryOfWorkThatWasDone() {
    desk.strict(null);
    AtomicBoolean ran = new AtomicBoolean();

    assertThatThrownBy(() -> desk.withoutTenant(() -> ran.set(true)))
        .hasMessageContaining("tenant is required");
    assertThat(ran).isFalse();
    assertThat(database.select("SELECT tenant FROM strict_audit_entry"))
        .containsExactly(Map.of("tenant", "(unknown)"));
  }

  public interface Folder {
    @AuditAction("file.remove")
    void remove(String file);
  }

  @Test
  void aBeanThatIsItselfAProxyIsAudited() {
    Folder repository =
        (Folder)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Folder.class},
                (proxy, method, arguments) -> method.getName().equals("hashCode") ? 1 : null);

    Host.bare(database)
        .withBean(Folder.class, () -> repository)
        .run(other -> other.getBean(Folder.class).remove("a.txt"));

    assertThat(last().detailsJson()).isEqualTo("{\"file\":\"a.txt\"}");
  }

  static class Hidden {
    @AuditAction("a")
    private void run() {}
  }

  static class Malformed {
    @AuditAction(value = "a", resourceId = "#{#id +}")
    public void run(String id) {}
  }

  static class Misdirected {
    @AuditAction(value = "a", logger = "hotle")
    public void run() {}
  }

  static class Reactive {
    @AuditAction("a")
    public java.util.concurrent.Flow.Publisher<String> run() {
      return null;
    }
  }

  static class Lazy {
    @AuditAction("a")
    public Callable<String> run() {
      return null;
    }
  }

  static class Deferred {
    @AuditAction("a")
    public DeferredResult<String> run() {
      return null;
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Hidden.class,
        Malformed.class,
        Misdirected.class,
        Reactive.class,
        Lazy.class,
        Deferred.class
      })
  void anAnnotationThatCannotWorkStopsTheStart(Class<?> bean) {
    Host.bare(database)
        .withBean(bean)
        .run(
            failed ->
                assertThat(NestedExceptionUtils.getMostSpecificCause(failed.getStartupFailure()))
                    .hasMessageContaining("@AuditAction on " + bean.getSimpleName() + ".run"));
  }
}
