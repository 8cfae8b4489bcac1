package dev.auditlog.spring.internal.actuator;

import dev.auditlog.spring.internal.config.Loggers;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The health indicator, where Boot 3.5 has the interface. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(HealthIndicator.class)
@ConditionalOnExpression(ActuatorConfiguration.HEALTH_ENABLED)
final class Boot3HealthConfiguration {
  @Bean
  @ConditionalOnMissingBean(name = "auditHealthIndicator")
  HealthIndicator auditHealthIndicator(Loggers loggers) {
    return () -> {
      HealthSummary summary = HealthSummary.of(loggers.all());
      return Health.status(summary.status()).withDetails(summary.details()).build();
    };
  }
}
