package dev.auditlog.boot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.spring.AuditAction;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.catalina.webresources.TomcatURLStreamHandlerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;

class ClassPathTest {
  /** The jars of each thing that an application may lack. */
  private static final Map<String, String> OPTIONAL =
      Map.of(
          "actuator",
          "actuator|health|micrometer-(core|metrics|jakarta)|boot-micrometer",
          "security",
          "security",
          "web",
          "web|servlet|tomcat-embed-(core|web)|boot-tomcat|http-converter",
          "jpa",
          "aspect|hibernate-(core|commons|models)|boot-hibernate|jpa|persistence|spring-orm|spring-(boot-)?data|Hikari");

  private static final String NEVER =
      "audit-forward|flyway|liquibase|-test-|audit-test($|-[0-9])|junit|mockito";

  /** A JVM looks for drivers once. Those of a lean class loader would serve no later test. */
  @BeforeAll
  static void loadDrivers() {
    assertThat(DriverManager.drivers()).isNotEmpty();
  }

  static Stream<Set<String>> combinations() {
    List<String> names = OPTIONAL.keySet().stream().sorted().toList();
    return IntStream.range(0, 1 << names.size())
        .mapToObj(
            bits ->
                names.stream()
                    .filter(name -> (bits >> names.indexOf(name) & 1) == 1)
                    .collect(Collectors.toSet()));
  }

  private static List<File> classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(File::new)
        .toList();
  }

  @Test
  void librariesHaveBootsVersions() {
    assertThat(classPath())
        .extracting(File::getName)
        .contains(
            "spring-boot-" + System.getProperty("expected.boot") + ".jar",
            "jackson-databind-" + System.getProperty("expected.jackson") + ".jar",
            "HikariCP-" + System.getProperty("expected.hikari") + ".jar",
            "slf4j-api-" + System.getProperty("expected.slf4j") + ".jar");
  }

  @Test
  void ideMetadataDescribesTheProperties() throws IOException {
    URL starter = AuditAction.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader only = new URLClassLoader(new URL[] {starter}, null);
        InputStream metadata =
            only.getResourceAsStream("META-INF/spring-configuration-metadata.json")) {
      assertThat(new String(metadata.readAllBytes(), UTF_8))
          .contains("audit.retention.keep", "audit.web.trusted-proxies", "32 bytes in Base64");
    }
  }

  @Tag("faults")
  @ParameterizedTest
  @MethodSource("combinations")
  void anApplicationStartsAndLogsWithout(Set<String> absent) throws Exception {
    Pattern left =
        Pattern.compile(
            Stream.concat(Stream.of(NEVER), absent.stream().map(OPTIONAL::get))
                .collect(Collectors.joining("|")));
    List<URL> kept = new ArrayList<>();
    for (File file : classPath()) {
      if (!left.matcher(file.getName()).find()) {
        kept.add(file.toURI().toURL());
      }
    }
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader lean =
        new URLClassLoader(kept.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Thread.currentThread().setContextClassLoader(lean);
      Callable<?> job =
          (Callable<?>) lean.loadClass(Job.class.getName()).getConstructor().newInstance();

      assertThat(job.call())
          .isEqualTo(
              "{\"name\":\"nightly\"} "
                  + Stream.of("actuator", "jpa", "security", "web")
                      .filter(name -> !absent.contains(name))
                      .toList());
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @EnableAutoConfiguration
  public static class Job implements Callable<String> {
    @AuditAction("job.run")
    public String run(String name) {
      return name;
    }

    @Override
    public String call() {
      if (ClassUtils.isPresent("org.apache.catalina.startup.Tomcat", null)) {
        Tomcats.allowAnother();
      }
      try (ConfigurableApplicationContext context =
          SpringApplication.run(
              Job.class,
              "--spring.main.banner-mode=off",
              "--server.address=127.0.0.1",
              "--server.port=0",
              "--spring.data.jpa.repositories.enabled=false",
              "--spring.main.register-shutdown-hook=false",
              "--logging.register-shutdown-hook=false")) {
        context.getBean(Job.class).run("nightly");
        boolean security =
            ClassUtils.isPresent("org.springframework.security.core.Authentication", null);
        Map<String, Boolean> present =
            new TreeMap<>(
                Map.of(
                    "actuator",
                    context.containsBean("auditHealthIndicator")
                        && context.containsBean("auditListener"),
                    "jpa",
                    context.containsBean("entityManagerFactory"),
                    "security",
                    security,
                    "web",
                    context.containsBean("auditContextFilter")));
        present.values().removeIf(has -> !has);
        return context.getBean(AuditLogger.class).query().first().orElseThrow().detailsJson()
            + " "
            + present.keySet();
      }
    }
  }

  /** A JVM takes one factory for URL handlers, and each class loader has a Tomcat of its own. */
  static final class Tomcats {
    static void allowAnother() {
      TomcatURLStreamHandlerFactory.disable();
    }
  }
}
