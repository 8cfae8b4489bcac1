package dev.auditlog.spring.internal.actuator;

import dev.auditlog.spring.internal.config.Loggers;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The health indicator, where Boot 4 has the interface. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(HealthIndicator.class)
@ConditionalOnExpression(ActuatorConfiguration.HEALTH_ENABLED)
final class Boot4HealthConfiguration {
  @Bean
  @ConditionalOnMissingBean(name = "auditHealthIndicator")
  HealthIndicator auditHealthIndicator(Loggers loggers) {
    return () -> {
      HealthSummary summary = HealthSummary.of(loggers.all());
      return Health.status(summary.status()).withDetails(summary.details()).build();
    };
  }
}
