package dev.auditlog.spring.internal.config;

import dev.auditlog.AuditLogger;
import dev.auditlog.spring.TransactionalAudit;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/** The loggers, and what needs no more than Spring itself. */
@Configuration(proxyBeanMethods = false)
@Import(NamedLoggers.class)
public final class LoggerConfiguration {
  @Bean
  AuditSettings auditSettings(Environment environment) {
    return new AuditSettings(environment);
  }

  @Bean
  @Lazy(false)
  @ConditionalOnMissingBean
  AuditLogger auditLogger(AuditSettings settings, ConfigurableListableBeanFactory factory) {
    return new LoggerBeanFactory(AuditSettings.DEFAULT_LOGGER, settings, factory).build();
  }

  @Bean
  @ConditionalOnMissingBean
  @ConditionalOnSingleCandidate(AuditLogger.class)
  TransactionalAudit transactionalAudit(AuditLogger logger) {
    return TransactionalAudit.of(logger);
  }

  @Bean
  Loggers auditLoggers(ConfigurableListableBeanFactory factory) {
    return new Loggers(factory);
  }

  @Bean
  @ConditionalOnMissingBean(name = "auditContextCarrier")
  @ConditionalOnProperty(name = "audit.async.enabled", matchIfMissing = true)
  static ContextCarrier auditContextCarrier() {
    return new ContextCarrier();
  }
}
