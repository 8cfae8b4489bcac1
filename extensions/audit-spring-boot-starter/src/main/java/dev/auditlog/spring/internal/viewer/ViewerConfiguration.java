package dev.auditlog.spring.internal.viewer;

import dev.auditlog.spring.internal.config.AuditSettings;
import dev.auditlog.spring.internal.config.Loggers;
import dev.auditlog.spring.internal.config.SetupException;
import dev.auditlog.viewer.AuditViewer;
import dev.auditlog.viewer.ViewerAccess;
import jakarta.servlet.Servlet;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The viewer's servlet, where the host has the module and says who may see what. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass({Servlet.class, ViewerAccess.class})
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBean(ViewerAccess.class)
public final class ViewerConfiguration {
  private static final String LOGGER = "audit.viewer.logger";

  @Bean
  ServletRegistrationBean<Servlet> auditViewer(
      AuditSettings settings,
      ObjectProvider<Loggers> loggers,
      ObjectProvider<ViewerAccess> access) {
    String path = settings.starter().viewer().path().replaceFirst("/$", "");
    if (!path.matches("(/[\\w~-][\\w.~-]*)+")) {
      throw SetupException.ofProperty(
          "audit.viewer.path", "It must be a path below the root, such as /admin/audit.");
    }
    String logger = settings.starter().viewer().logger();
    ServletRegistrationBean<Servlet> registration =
        new ServletRegistrationBean<>(
            new DeferredViewer(
                () ->
                    new AuditViewer(
                        loggers.getObject().chosen(logger, LOGGER), access.getObject())),
            path + "/*");
    registration.setName("auditViewer");
    return registration;
  }

  /** A wrong logger or a second bean stops the start, and not the first reader. */
  @Bean
  SmartInitializingSingleton auditViewerCheck(
      AuditSettings settings, Loggers loggers, ObjectProvider<ViewerAccess> access) {
    return () -> {
      loggers.chosen(settings.starter().viewer().logger(), LOGGER);
      if (access.getIfUnique() == null) {
        throw new SetupException(
            "There are several ViewerAccess beans.", "Keep one, or mark one @Primary.");
      }
    };
  }
}
