package dev.auditlog.spring;

import dev.auditlog.spring.internal.action.ActionConfiguration;
import dev.auditlog.spring.internal.actuator.ActuatorConfiguration;
import dev.auditlog.spring.internal.config.LoggerConfiguration;
import dev.auditlog.spring.internal.entities.EntityConfiguration;
import dev.auditlog.spring.internal.security.SecurityConfiguration;
import dev.auditlog.spring.internal.viewer.ViewerConfiguration;
import dev.auditlog.spring.internal.web.WebConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Import;

/**
 * Sets up the audit log. Name this class to exclude it or to order a configuration around it; its
 * members are not API.
 */
@AutoConfiguration(
    // The advice that writes inside a transaction has the same order as the advice that opens it,
    // and so must be registered later.
    afterName = {
      "org.springframework.boot.autoconfigure.transaction.TransactionAutoConfiguration",
      "org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration"
    },
    beforeName = "org.springframework.boot.actuate.autoconfigure.audit.AuditAutoConfiguration")
@ConditionalOnProperty(name = "audit.enabled", matchIfMissing = true)
@Import({
  LoggerConfiguration.class,
  ActionConfiguration.class,
  EntityConfiguration.class,
  WebConfiguration.class,
  ViewerConfiguration.class,
  SecurityConfiguration.class,
  ActuatorConfiguration.class
})
public final class AuditLogAutoConfiguration {
  AuditLogAutoConfiguration() {}
}
