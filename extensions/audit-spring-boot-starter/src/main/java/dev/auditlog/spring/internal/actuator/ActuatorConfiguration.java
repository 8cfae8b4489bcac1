package dev.auditlog.spring.internal.actuator;

import dev.auditlog.spring.internal.config.AuditSettings;
import dev.auditlog.spring.internal.config.Loggers;
import dev.auditlog.spring.internal.config.StarterProperties;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.actuate.audit.AuditEventRepository;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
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
    private static final Logger LOG = LoggerFactory.getLogger(ActuatorConfiguration.class);

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnProperty(name = "audit.security.enabled", matchIfMissing = true)
    @Conditional(HasLoggerForEvents.class)
    AuditEventRepository auditEventRepository(AuditSettings settings, Loggers loggers) {
      StarterProperties.Security security = settings.starter().security();
      loggers.outlive("auditEventRepository", security.logger(), "audit.security.logger");
      return new EventRepository(
          loggers.chosen(security.logger(), "audit.security.logger"), security.ignore());
    }

    @Bean
    @ConditionalOnMissingBean(AuditEventRepository.class)
    @ConditionalOnProperty(name = "audit.security.enabled", matchIfMissing = true)
    SmartInitializingSingleton auditEventsWarning() {
      return () ->
          LOG.warn(
              "There are several audit loggers, so none records logins and denials. Name one in audit.security.logger, or set audit.security.enabled=false.");
    }

    @Bean
    @ConditionalOnMissingClass(
        "org.springframework.security.authentication.event.AbstractAuthenticationEvent")
    static NoSecurityListeners auditNoSecurityListeners() {
      return new NoSecurityListeners();
    }

    /**
     * Hides the keys in the {@code env} endpoint, even where it is set to show values. It goes by
     * value too, for the variable behind a placeholder and for the command line.
     */
    @Bean
    SanitizingFunction auditKeySanitizer(AuditSettings settings) {
      Pattern name =
          Pattern.compile(
              "(?i)audit[._].*((encryption|signing)[._](.*[._])?key|[._](webhook[._].*|splunk[._]token))");
      return data ->
          name.matcher(data.getKey()).matches()
                  || settings.hasKeyIn(String.valueOf(data.getValue()))
              ? data.withSanitizedValue()
              : data;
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
