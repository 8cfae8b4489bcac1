package dev.auditlog.spring.internal.web;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.spring.AuditPrincipalResolver;
import dev.auditlog.spring.AuditRequestCustomizer;
import dev.auditlog.spring.internal.config.AuditSettings;
import dev.auditlog.spring.internal.config.CurrentActor;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;

/** The filter, in a servlet application. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(Filter.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnProperty(name = "audit.web.enabled", matchIfMissing = true)
public final class WebConfiguration {
  /**
   * Ahead of Spring Security at -100, whose events need the context, and after Boot's own filters.
   */
  private static final int ORDER = -102;

  @Bean
  @ConditionalOnMissingBean(name = "auditContextFilter")
  FilterRegistrationBean<Filter> auditContextFilter(
      AuditSettings settings,
      ObjectProvider<CurrentActor> user,
      ObjectProvider<AuditPrincipalResolver> resolvers,
      ObjectProvider<AuditRequestCustomizer> customizers) {
    // Filters are made before most beans, and a customizer may need any of them.
    Supplier<List<AuditRequestCustomizer>> later =
        SingletonSupplier.of(() -> customizers.orderedStream().toList());
    RequestUsers users =
        new RequestUsers(
            user.getIfUnique(),
            SingletonSupplier.of(
                () ->
                    resolvers.getIfAvailable(
                        () ->
                            principal ->
                                AuditContext.Actor.of(principal.getName(), principal.getName()))));
    FilterRegistrationBean<Filter> filter =
        new FilterRegistrationBean<>(
            new AuditContextFilter(settings.starter().web(), users, later));
    filter.setOrder(ORDER);
    filter.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC, DispatcherType.ERROR);
    return filter;
  }
}
