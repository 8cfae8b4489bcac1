package dev.auditlog.boot.clinic;

import static dev.auditlog.test.AuditAssertions.assertThat;
import static dev.auditlog.test.AuditAssertions.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.Outcome;
import dev.auditlog.spring.AutoConfigureAuditLog;
import dev.auditlog.test.AuditExtension;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.json.JsonTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;

/** Slices, with settings for production that no slice could meet. */
@TestPropertySource(
    properties = {
      "audit.store.schema=validate",
      "audit.store.data-source=elsewhere",
      "audit.encryption.fields=ip"
    })
class SlicesTest {
  @Nested
  @Slices.Web
  @ExtendWith(AuditExtension.class)
  class Web {
    @Test
    void aControllerThatInjectsTheLoggerWorksAndLogs(
        @Autowired WebApplicationContext context, AuditLogger audit) throws Exception {
      MockMvcBuilders.webAppContextSetup(context)
          .build()
          .perform(post("/owners").param("name", "Ada"));

      assertThat(audit).containsExactly(entry("owner.register").detail("/form/name", "Ada"));
    }
  }

  @Nested
  @Slices.Web
  class WebWithAMockedLogger {
    @MockitoBean AuditLogger audit;

    @Test
    void stillWorks(@Autowired WebApplicationContext context) throws Exception {
      assertThat(
              MockMvcBuilders.webAppContextSetup(context)
                  .build()
                  .perform(post("/owners").param("name", "Ada"))
                  .andReturn()
                  .getResponse()
                  .getContentAsString())
          .isEqualTo("done");
    }
  }

  @Nested
  @Slices.Jpa
  @Import(Visits.class)
  class Jpa {
    @RepeatedTest(2)
    void aTestSeesWhatItLoggedAndNothingOfTheOneBefore(
        @Autowired Visits visits, @Autowired AuditLogger audit, @Autowired JdbcTemplate jdbc) {
      visits.book(new Visit(null, "cough"));
      visits.remind();

      assertThat(audit)
          .containsExactly(entry("visit.book").outcome(Outcome.SUCCESS), entry("visit.remind"));
      assertThat(
              jdbc.queryForList("SELECT table_name FROM information_schema.tables", String.class))
          .contains("VISIT")
          .doesNotContain("AUDIT_ENTRY");
    }
  }

  @Nested
  @JsonTest
  class AnyOther {
    @Test
    void isLeftAlone(@Autowired ApplicationContext context) {
      assertThat(context.getBeansOfType(AuditLogger.class)).isEmpty();
    }
  }

  @Nested
  @JsonTest
  @AutoConfigureAuditLog
  class AnyOtherThatAsks {
    @Test
    void hasALogger(@Autowired AuditLogger audit) {
      audit.event("a").log();
      assertThat(audit).hasSize(1);
    }
  }
}
