package dev.auditlog.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.spring.AuditLogAutoConfiguration;
import dev.auditlog.spring.AuditPrincipalResolver;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import javax.sql.DataSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

class ServletUserTest {
  @ParameterizedTest
  @ValueSource(strings = {"org.springframework.security", "no.such.library"})
  void theRequestsUserIsTheActorEvenIfALaterFilterAddsIt(String hidden) {
    try (ScratchDatabase database = Engine.H2.create()) {
      new WebApplicationContextRunner()
          .withClassLoader(new FilteredClassLoader(hidden))
          .withConfiguration(AutoConfigurations.of(AuditLogAutoConfiguration.class))
          .withBean("dataSource", DataSource.class, () -> database.pool(1, true))
          .withBean(
              AuditPrincipalResolver.class,
              () -> user -> AuditContext.Actor.of("id of " + user.getName(), null))
          .run(
              context -> {
                AuditLogger audit = context.getBean(AuditLogger.class);
                MockHttpServletRequest wrapped = new MockHttpServletRequest();
                wrapped.setUserPrincipal(() -> "ada");
                context
                    .getBean("auditContextFilter", FilterRegistrationBean.class)
                    .getFilter()
                    .doFilter(
                        new MockHttpServletRequest(),
                        new MockHttpServletResponse(),
                        (request, response) -> {
                          RequestContextHolder.setRequestAttributes(
                              new ServletRequestAttributes(wrapped));
                          try {
                            audit.event("a").log();
                          } finally {
                            RequestContextHolder.resetRequestAttributes();
                          }
                        });

                assertThat(audit.query().first().orElseThrow().actorId()).isEqualTo("id of ada");
              });
    }
  }
}
