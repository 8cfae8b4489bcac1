package dev.auditlog.boot.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.spring.AuditLogAutoConfiguration;
import dev.auditlog.viewer.ViewerAccess;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.web.servlet.ServletRegistrationBean;

class ViewerSetupTest {
  private static final ViewerAccess NOBODY = request -> Optional.empty();

  private final WebApplicationContextRunner host =
      new WebApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(AuditLogAutoConfiguration.class))
          .withBean(
              AuditLogger.class, () -> AuditLogger.builder(JdbcAuditStore.inMemory()).build());

  @Test
  void nothingIsServedWithoutTheBeanOrTheModule() {
    Stream.of(host, host.withClassLoader(new FilteredClassLoader("dev.auditlog.viewer")))
        .forEach(
            runner ->
                runner.run(
                    context -> assertThat(context).doesNotHaveBean(ServletRegistrationBean.class)));
  }

  @Test
  void aPropertyMovesIt() {
    host.withBean(ViewerAccess.class, () -> NOBODY)
        .withPropertyValues("audit.viewer.path=/admin/log/")
        .run(
            context -> {
              ServletRegistrationBean<?> servlet = context.getBean(ServletRegistrationBean.class);
              assertThat(servlet.getUrlMappings()).containsExactly("/admin/log/*");
            });
  }

  @ParameterizedTest
  @CsvSource({"audit.viewer.path, /", "audit.viewer.logger, absent"})
  void aBadPropertyStopsTheStart(String name, String value) {
    host.withBean(ViewerAccess.class, () -> NOBODY)
        .withPropertyValues(name + "=" + value)
        .run(context -> assertThat(context).getFailure().hasMessageContaining(name));
  }
}
