package dev.auditlog.examples.app.access;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.spring.AuditActorResolver;
import jakarta.servlet.DispatcherType;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;

/** The viewer takes a session and the APIs take a bearer token. Neither takes the other's. */
@Configuration(proxyBeanMethods = false)
@EnableMethodSecurity
class AccessRules {
  private static final String CONTENT_POLICY =
      "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self';"
          + " form-action 'self'; frame-ancestors 'none'; base-uri 'none'";

  /** Tells the starter who the actor of each entry is. */
  @Bean
  AuditActorResolver actors() {
    return user ->
        user.getPrincipal() instanceof Person person
            ? AuditContext.Actor.of(person.id(), person.name())
            : null;
  }

  @Bean
  @Order(1)
  SecurityFilterChain viewerAccess(HttpSecurity http) {
    return http.securityMatcher("/", "/viewer/**", "/assets/**")
        .authorizeHttpRequests(
            paths ->
                paths
                    .requestMatchers("/", "/viewer/sign-in", "/assets/**")
                    .permitAll()
                    .anyRequest()
                    .authenticated())
        .formLogin(form -> form.loginPage("/viewer/sign-in").defaultSuccessUrl("/viewer"))
        .logout(logout -> logout.logoutUrl("/viewer/sign-out"))
        .headers(AccessRules::strict)
        .build();
  }

  @Bean
  @Order(2)
  SecurityFilterChain apiAccess(HttpSecurity http, People people) {
    return http.addFilterBefore(new BearerTokens(people), AnonymousAuthenticationFilter.class)
        .authorizeHttpRequests(
            paths ->
                paths
                    .dispatcherTypeMatchers(DispatcherType.ERROR)
                    .permitAll()
                    .requestMatchers("/admin/api/audit-logs")
                    .hasRole("ADMIN")
                    .anyRequest()
                    .authenticated())
        .exceptionHandling(
            refusals ->
                refusals.authenticationEntryPoint(
                    (request, response, cause) -> {
                      response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                      response.sendError(
                          401, "Send a valid token as \"Authorization: Bearer <token>\".");
                    }))
        .sessionManagement(
            sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        // No cookie counts here, so another site has nothing to ride on.
        .csrf(csrf -> csrf.disable())
        .logout(logout -> logout.disable())
        .headers(AccessRules::strict)
        .build();
  }

  private static void strict(HeadersConfigurer<HttpSecurity> headers) {
    headers
        .contentSecurityPolicy(policy -> policy.policyDirectives(CONTENT_POLICY))
        .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.NO_REFERRER));
  }
}
