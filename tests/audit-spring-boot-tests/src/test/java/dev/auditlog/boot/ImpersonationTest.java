package dev.auditlog.boot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.spring.AuditAction;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.authentication.switchuser.SwitchUserGrantedAuthority;

class ImpersonationTest {
  static class Orders {
    @AuditAction("order.place")
    public void place() {}
  }

  @AfterEach
  void logOut() {
    SecurityContextHolder.clearContext();
  }

  @ParameterizedTest
  @CsvSource({"true, root", "false,"})
  void aSwitchedUsersEntriesNameWhoFirstLoggedIn(boolean on, String expected) {
    Authentication user = UsernamePasswordAuthenticationToken.authenticated("root", "", List.of());
    for (String target : List.of("support", "bob")) {
      user =
          UsernamePasswordAuthenticationToken.authenticated(
              target,
              "",
              List.of(new SwitchUserGrantedAuthority("ROLE_PREVIOUS_ADMINISTRATOR", user)));
    }
    SecurityContextHolder.getContext().setAuthentication(user);
    try (ScratchDatabase database = Engine.H2.create()) {
      Host.bare(database)
          .withUserConfiguration(Orders.class)
          .withPropertyValues("audit.security.impersonator=" + on)
          .run(
              context -> {
                context.getBean(Orders.class).place();

                assertThat(context.getBean(AuditLogger.class).query().first().orElseThrow())
                    .extracting(AuditEntry::actorId, AuditEntry::impersonator)
                    .containsExactly("bob", expected);
              });
    }
  }
}
