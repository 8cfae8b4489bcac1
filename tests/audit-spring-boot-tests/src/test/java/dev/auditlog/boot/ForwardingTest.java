package dev.auditlog.boot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.auditlog.AuditLogger;
import dev.auditlog.spring.internal.config.AuditSettings;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.Loopback;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.Rsyslog;
import dev.auditlog.testbed.process.SelfSigned;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.BeanFactoryAnnotationUtils;
import org.springframework.boot.actuate.endpoint.SanitizableData;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.ssl.SslAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;

/** The properties under {@code audit.forward}. */
class ForwardingTest {
  private static final String SECRET = "whsec_" + "hush".repeat(8);

  private final ScratchDatabase database = Engine.H2.create();
  private final List<String> requests = new CopyOnWriteArrayList<>();

  @AfterEach
  void dropDatabase() {
    database.close();
  }

  @Test
  @Tag("faults")
  void eachDestinationIsSetUpFromProperties(@TempDir Path directory) throws Exception {
    SelfSigned own = SelfSigned.create(directory, "own", "IP:127.0.0.1");
    HttpsServer server = HttpsServer.create(new InetSocketAddress(Loopback.HOST, 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(own.trusting(own)));
    server.createContext("/", this::receive);
    server.start();
    String url = "https://" + Loopback.HOST + ":" + server.getAddress().getPort();
    try (Rsyslog rsyslog = Rsyslog.overTls(directory, own, own)) {
      forwarding(
              "hook.webhook.url=" + url + "/hush",
              "hook.webhook.secrets=" + SECRET + "," + SECRET + "hush",
              "hook.webhook.headers.Authorization=Bearer hush",
              "hook.ssl-bundle=siem",
              "hook.skip-refused=true",
              "hook.max-size=4KB",
              "siem.splunk.url=" + url,
              "siem.splunk.token=hush-1",
              "siem.splunk.index=i",
              "siem.splunk.source=s",
              "siem.splunk.source-type=t",
              "siem.splunk.host=h",
              "siem.ssl-bundle=siem",
              "siem.format=ocsf",
              "siem.timeout=2m",
              "siem.only=action:user.*",
              "relay.syslog.url=tls://" + Loopback.HOST + ":" + rsyslog.port(),
              "relay.syslog.facility=local3",
              "relay.syslog.app-name=shop",
              "relay.syslog.host-name=web1",
              "relay.ssl-bundle=siem")
          .withConfiguration(AutoConfigurations.of(SslAutoConfiguration.class))
          .withPropertyValues(
              "spring.ssl.bundle.pem.siem.truststore.certificate=file:" + own.certificate(),
              "spring.ssl.bundle.pem.siem.keystore.certificate=file:" + own.certificate(),
              "spring.ssl.bundle.pem.siem.keystore.private-key=file:" + own.key())
          .run(
              context -> {
                AuditLogger audit = context.getBean(AuditLogger.class);
                audit.event("bad.one").log();
                audit.event("user.login").detail("note", "n ".repeat(3000)).log();

                assertThat(awaitLogin("/hush Bearer hush "))
                    .containsPattern("v1,\\S+ v1,\\S+ \\{")
                    .contains("\"truncated\":[\"details\"]");
                assertThat(awaitLogin("/services/collector/event Splunk hush-1 "))
                    .contains(
                        "\"host\":\"h\",\"index\":\"i\",\"source\":\"s\",\"sourcetype\":\"t\"",
                        "class_uid");
                assertThat(requests)
                    .noneMatch(each -> each.contains("Splunk") && each.contains("bad.one"));
                Patience.until("rsyslog has both", () -> rsyslog.received().size() >= 2);
                assertThat(rsyslog.received().get(1))
                    .contains("local3.info", "\"shop\"", "\"web1\"", "user.login");
              });
    } finally {
      server.stop(0);
    }
  }

  @Test
  @Tag("faults")
  @ExtendWith(OutputCaptureExtension.class)
  void aNamedLoggerHasItsOwnFollowersWhichCanStartFromNow(CapturedOutput output) {
    ((Logger) LoggerFactory.getLogger("forwarded")).setLevel(Level.INFO);
    String lines = "audit.loggers.hotel.forward.lines.";
    ApplicationContextRunner runner =
        Host.bare(database)
            .withPropertyValues(lines + "slf4j.logger=forwarded", lines + "from-now=true");
    runner
        .withPropertyValues(lines + "enabled=false")
        .run(context -> hotel(context).event("room.before").log());

    runner.run(
        context -> {
          context.getBean(AuditLogger.class).event("room.elsewhere").log();
          hotel(context).event("room.after").log();
          Patience.until(
              "it is printed", () -> output.getAll().contains("\"action\":\"room.after\""));
        });

    assertThat(output).doesNotContain("room.before", "room.elsewhere");
  }

  @Test
  @Tag("faults")
  void noSecretShowsInTheEnvironmentEndpointOrInTheSettings() {
    String group = "audit.loggers.hotel.forward.";
    Host.bare(database)
        .withPropertyValues(
            group + "a.enabled=false",
            group + "a.webhook.url=https://127.0.0.1/hush",
            group + "a.webhook.secrets[0]=" + SECRET,
            group + "a.webhook.headers.X-Key=hush-2",
            group + "b.enabled=false",
            group + "b.splunk.token=hush-3")
        .run(
            context -> {
              SanitizingFunction function =
                  context.getBean("auditKeySanitizer", SanitizingFunction.class);
              assertThat(List.of("https://127.0.0.1/hush", SECRET, "hush-2", "--x=hush-3"))
                  .allMatch(value -> hides(function, "SOME_VARIABLE", value));
              assertThat(hides(function, group + "b.splunk.token", "overridden")).isTrue();
              assertThat(hides(function, group + "b.splunk.index", "audit")).isFalse();
              assertThat(context.getBean(AuditSettings.class).starter().toString())
                  .contains("Splunk")
                  .doesNotContain("hush");
            });
  }

  @Test
  void withoutTheModuleTheStartSaysWhatToAdd() {
    assertThat(
            failureOf(
                forwarding("a.slf4j.logger=audit")
                    .withClassLoader(new FilteredClassLoader("dev.auditlog.forward"))))
        .contains("audit.forward.a is not valid", "dev.auditlog:audit-forward");
  }

  @Tag("faults")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          format=ocsf                                       | exactly one of
          slf4j.logger=a;splunk.token=hush                  | exactly one of
          splunk.tokne=hush                                 | no property audit.forward.a.splunk.tokne
          splunk=hush                                       | audit.forward.a.splunk
          splunk.token=hush                                 | audit.forward.a.splunk.url
          splunk.url=hush;splunk.token=hush                 | url must be like https
          splunk.url=http://127.0.0.1;splunk.token=${UNSET} | placeholder
          webhook.url=http://127.0.0.1/hush                 | audit.forward.a.webhook.secrets
          webhook.url=http://127.0.0.1;webhook.secrets=hush | 24 to 64 bytes
          syslog.url=tcp://127.0.0.1;syslog.facility=hush   | audit.forward.a.syslog.facility
          syslog.url=tls://127.0.0.1;ssl-bundle=hush        | spring.ssl.bundle
          syslog.url=tcp://127.0.0.1;timeout=0s             | audit.forward.a.timeout
          slf4j.logger=a;timeout=5s                         | does not apply
          slf4j.logger=a;format=hush                        | one of json, ocsf
          slf4j.logger=a;max-size=1KB                       | audit.forward.a.max-size
          slf4j.logger=a;only=actoin:x                      | audit.forward.a.only
          """)
  void aBadPropertyIsNamedAndNotShown(String properties, String words) {
    String[] all = Stream.of(properties.split(";")).map(each -> "a." + each).toArray(String[]::new);

    assertThat(failureOf(forwarding(all))).contains(words).doesNotContain("hush");
  }

  private ApplicationContextRunner forwarding(String... properties) {
    return Host.bare(database)
        .withPropertyValues(
            Stream.of(properties).map(each -> "audit.forward." + each).toArray(String[]::new));
  }

  private static AuditLogger hotel(ApplicationContext context) {
    return BeanFactoryAnnotationUtils.qualifiedBeanOfType(
        context.getAutowireCapableBeanFactory(), AuditLogger.class, "hotel");
  }

  private static boolean hides(SanitizingFunction function, String name, String value) {
    return !value.equals(function.apply(new SanitizableData(null, name, value)).getValue());
  }

  private static String failureOf(ApplicationContextRunner runner) {
    StringWriter text = new StringWriter();
    runner.run(context -> context.getStartupFailure().printStackTrace(new PrintWriter(text)));
    return text.toString();
  }

  private String awaitLogin(String start) {
    Patience.until(start + "has come", () -> logins(start).findAny().isPresent());
    return logins(start).findFirst().orElseThrow();
  }

  private Stream<String> logins(String start) {
    return requests.stream().filter(each -> each.startsWith(start) && each.contains("user.login"));
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      requests.add(
          String.join(
              " ",
              exchange.getRequestURI().getPath(),
              exchange.getRequestHeaders().getFirst("Authorization"),
              exchange.getRequestHeaders().getFirst("webhook-signature"),
              body));
      exchange.sendResponseHeaders(body.contains("bad.one") ? 422 : 200, 0);
      exchange.getResponseBody().write("{\"code\":0}".getBytes(UTF_8));
    }
  }
}
