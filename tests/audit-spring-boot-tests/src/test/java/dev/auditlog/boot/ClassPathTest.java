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
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;

class ClassPathTest {
  private static final Pattern OPTIONAL =
      Pattern.compile(
          "actuator|health|security|web|servlet|tomcat|micrometer-(core|metrics|jakarta)|boot-micrometer|aspect|hibernate|jpa|persistence-api|spring-orm|spring-(boot-)?data|flyway|liquibase|Hikari");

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

  @Test
  void securityActuatorWebAndHikariAreOptional() throws Exception {
    List<URL> kept = new ArrayList<>();
    for (File file : classPath()) {
      if (!OPTIONAL.matcher(file.getName()).find()) {
        kept.add(file.toURI().toURL());
      }
    }
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader lean =
        new URLClassLoader(kept.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Thread.currentThread().setContextClassLoader(lean);
      Callable<?> job =
          (Callable<?>) lean.loadClass(Job.class.getName()).getConstructor().newInstance();

      assertThat(job.call()).isEqualTo("{\"name\":\"nightly\"}");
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
      try (ConfigurableApplicationContext context =
          SpringApplication.run(
              Job.class,
              "--spring.main.banner-mode=off",
              "--spring.main.register-shutdown-hook=false",
              "--logging.register-shutdown-hook=false")) {
        context.getBean(Job.class).run("nightly");
        return context.getBean(AuditLogger.class).query().first().orElseThrow().detailsJson();
      }
    }
  }
}
