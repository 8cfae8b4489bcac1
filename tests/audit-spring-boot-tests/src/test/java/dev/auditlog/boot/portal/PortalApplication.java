package dev.auditlog.boot.portal;

import dev.auditlog.AuditLogger;
import dev.auditlog.viewer.ViewerAccess;
import java.util.Optional;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Shows the log to its support staff, and to each customer's administrator their own part. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
class PortalApplication {
  @Bean
  ViewerAccess viewerAccess(AuditLogger audit) {
    return request -> {
      if (request.isUserInRole("SUPPORT")) {
        return Optional.of(audit.query());
      }
      return request.isUserInRole("ADMIN")
          ? Optional.of(audit.query().tenant(tenantOf(request.getRemoteUser())))
          : Optional.empty();
    };
  }

  private static String tenantOf(String user) {
    return user.substring(user.indexOf('@') + 1);
  }

  /** CSRF protection is on, as it is by default. */
  @Bean
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(
            requests ->
                requests.requestMatchers("/audit/**").authenticated().anyRequest().permitAll())
        .formLogin(Customizer.withDefaults())
        .build();
  }

  @Bean
  UserDetailsService users() {
    return new InMemoryUserDetailsManager(
        User.withUsername("sam").password("{noop}secret").roles("SUPPORT").build(),
        User.withUsername("ada@north").password("{noop}secret").roles("ADMIN").build(),
        User.withUsername("ben@north").password("{noop}secret").roles("USER").build());
  }

  @RestController
  static class Home {
    @GetMapping("/auditors")
    String auditors() {
      return "The portal's own page";
    }
  }
}
