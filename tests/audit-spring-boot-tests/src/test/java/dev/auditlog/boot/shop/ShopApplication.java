package dev.auditlog.boot.shop;

import dev.auditlog.spring.AuditLoggerCustomizer;
import dev.auditlog.spring.AuditRequestCustomizer;
import dev.auditlog.spring.TransactionalAudit;
import jakarta.persistence.EntityManagerFactory;
import java.net.ConnectException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.task.TaskDecorator;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.password.NoOpPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;

@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@EnableAsync
@EnableMethodSecurity
@Import(ShopController.class)
public class ShopApplication {
  static final ThreadLocal<String> DECORATED = new ThreadLocal<>();

  @Bean
  Purchases purchases(
      JdbcTemplate jdbc, ObjectProvider<EntityManagerFactory> jpa, TransactionalAudit audit) {
    return new Purchases(jdbc, jpa.getIfAvailable(), audit);
  }

  @Bean
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.csrf(csrf -> csrf.disable())
        .authorizeHttpRequests(
            requests ->
                requests
                    .requestMatchers("/public/**", "/actuator/**")
                    .permitAll()
                    .anyRequest()
                    .authenticated())
        .httpBasic(Customizer.withDefaults())
        .formLogin(Customizer.withDefaults())
        .build();
  }

  @Bean
  UserDetailsService users() {
    return new InMemoryUserDetailsManager(
        User.withUsername("ada").password("ada-secret").roles("USER").build());
  }

  /** Hashing would take most of the tests' time. */
  @Bean
  @SuppressWarnings("deprecation")
  PasswordEncoder plainPasswords() {
    return NoOpPasswordEncoder.getInstance();
  }

  @Bean
  @ConditionalOnProperty("shop.siem-is-down")
  AuditLoggerCustomizer failingFollower() {
    return (name, logger) ->
        logger.follow(
            "siem",
            entries -> {
              throw new ConnectException();
            });
  }

  @Bean
  AuditRequestCustomizer tenantFromHeader() {
    return (request, context) -> context.withTenant(request.getHeader("X-Tenant"));
  }

  @Bean
  TaskDecorator hostsOwnDecorator() {
    return task ->
        () -> {
          DECORATED.set("yes");
          task.run();
        };
  }
}
