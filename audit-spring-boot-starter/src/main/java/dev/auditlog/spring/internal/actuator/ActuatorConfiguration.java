package dev.auditlog.spring.internal.actuator;

import dev.auditlog.spring.internal.config.AuditSettings;
import dev.auditlog.spring.internal.config.Loggers;
import dev.auditlog.spring.internal.config.StarterProperties;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.regex.Pattern;
import org.springframework.boot.actuate.audit.AuditEventRepository;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** What the audit log adds to Actuator and Micrometer, where the host has them. */
@Configuration(proxyBeanMethods = false)
@Import({Boot3HealthConfiguration.class, Boot4HealthConfiguration.class})
public final class ActuatorConfiguration {
  static final String HEALTH_ENABLED =
      "${management.health.audit.enabled:${management.health.defaults.enabled:true}}";

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(AuditEventRepository.class)
  static final class Endpoints {
    private static final Pattern KEY =
        Pattern.compile("(?i)audit[._].*(encryption|signing)[._](.*[._])?key");

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnProperty(name = "audit.security.enabled", matchIfMissing = true)
    AuditEventRepository auditEventRepository(AuditSettings settings, Loggers loggers) {
      StarterProperties.Security security = settings.starter().security();
      loggers.outlive("auditEventRepository", security.logger(), "audit.security.logger");
      return new EventRepository(
          loggers.chosen(security.logger(), "audit.security.logger"), security.ignore());
    }

    /** Hides the keys in the {@code env} endpoint, even where it is set to show values. */
    @Bean
    SanitizingFunction auditKeySanitizer() {
      return data -> KEY.matcher(data.getKey()).matches() ? data.withSanitizedValue() : data;
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(MeterBinder.class)
  static final class Meters {
    @Bean
    @ConditionalOnMissingBean(name = "auditMeters")
    MeterBinder auditMeters(Loggers loggers) {
      return new AuditMeters(loggers);
    }
  }
}
