package dev.auditlog.spring.internal.security;

import dev.auditlog.spring.AuditActorResolver;
import dev.auditlog.spring.internal.config.AuditSettings;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.actuate.audit.AuditEventRepository;
import org.springframework.boot.actuate.security.AbstractAuthenticationAuditListener;
import org.springframework.boot.actuate.security.AbstractAuthorizationAuditListener;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.security.authorization.AuthorizationEventPublisher;
import org.springframework.security.authorization.SpringAuthorizationEventPublisher;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** The user and the events, with Spring Security. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(Authentication.class)
public final class SecurityConfiguration {
  @Bean
  SecurityActors auditSecurityActors(
      ObjectProvider<AuditActorResolver> resolvers,
      ObjectProvider<SecurityContextHolderStrategy> holders,
      AuditSettings settings) {
    return new SecurityActors(resolvers, holders, settings.starter().security().impersonator());
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass({Authentication.class, AuditEventRepository.class})
  @ConditionalOnProperty(name = "audit.security.enabled", matchIfMissing = true)
  static final class Events {
    @Bean
    @ConditionalOnMissingBean
    AbstractAuthenticationAuditListener auditLoginListener(SecurityActors actors) {
      return new SecurityEvents.Logins(actors);
    }

    @Bean
    @ConditionalOnMissingBean
    AbstractAuthorizationAuditListener auditDenialListener(SecurityActors actors) {
      return new SecurityEvents.Denials(actors);
    }

    /** Without one, method security publishes no denial. */
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    @ConditionalOnMissingBean
    static AuthorizationEventPublisher auditAuthorizationEventPublisher(
        ApplicationEventPublisher publisher) {
      return new SpringAuthorizationEventPublisher(publisher);
    }
  }
}
