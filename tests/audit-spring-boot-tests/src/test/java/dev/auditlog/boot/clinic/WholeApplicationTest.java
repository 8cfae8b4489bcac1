package dev.auditlog.boot.clinic;

import static dev.auditlog.test.AuditAssertions.anyEntry;
import static dev.auditlog.test.AuditAssertions.assertThat;
import static dev.auditlog.test.AuditAssertions.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.test.AuditExtension;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.context.WebApplicationContext;

@SpringBootTest
@ExtendWith(AuditExtension.class)
class WholeApplicationTest {
  @Autowired Visits visits;
  @Autowired EntityManager entities;
  @Autowired JdbcTemplate jdbc;
  @Autowired AuditLogger bean;

  private MockMvc web;

  @BeforeEach
  void serve(@Autowired WebApplicationContext context) {
    web = MockMvcBuilders.webAppContextSetup(context).build();
  }

  @RepeatedTest(2)
  void eachTestHasTheApplicationsLoggerAndOnlyItsOwnEntries(
      AuditLogger audit, @Autowired AuditLogger injected) {
    long stored = jdbc.queryForObject("SELECT COUNT(*) FROM audit_entry", Long.class);
    assertThat(audit).isEmpty();

    visits.remind();

    assertThat((Object) audit).isSameAs(bean).isSameAs(injected);
    assertThat(audit).containsExactly(entry("visit.remind"));
    assertThat(audit.query().statistics().total()).isOne();
    assertThat(jdbc.queryForObject("SELECT COUNT(*) FROM audit_entry", Long.class))
        .isEqualTo(stored + 1);
    assertThat(audit.ledger().verify().problems()).isEmpty();
  }

  @Test
  @Transactional
  void aTransactionalTestSeesAllThatItLoggedAndLeavesOnlyWhatWasCommitted() {
    bean.event("by.hand").log();
    visits.book(new Visit(null, "cough"));
    visits.remind();
    jdbc.execute(
        (ConnectionCallback<AuditEntry>) connection -> bean.event("joined").logIn(connection));
    assertThatThrownBy(() -> visits.book(new Visit(null, null)))
        .isInstanceOf(SecurityException.class);

    assertThat(bean)
        .containsExactly(
            entry("by.hand"),
            entry("visit.book").outcome(Outcome.SUCCESS),
            entry("visit.remind"),
            entry("joined"),
            entry("visit.book").outcome(Outcome.FAILURE));
    assertThatThrownBy(() -> assertThat(bean).hasNone(entry("visit.remind")))
        .isInstanceOf(AssertionError.class);
    assertThat(bean.query().page(2, 2)).containsExactly(entry("visit.remind"), entry("visit.book"));
    assertThat(bean.query().statistics().byAction()).containsEntry("visit.book", 2L).hasSize(4);

    TestTransaction.end();
    assertThat(bean)
        .hasNone(entry("visit.remind"))
        .hasExactlyOne(entry("visit.book").outcome(Outcome.ERROR));
  }

  @Test
  @Transactional
  void anEntityArgumentIsItsOwnValuesAndReferences() {
    Owner owner = new Owner();
    owner.address = "1 Private Lane";
    owner.visits.add(new Visit(owner, "earlier ailment"));
    entities.persist(owner);
    entities.flush();
    Map<String, Object> reference = Map.of("type", "owner", "id", owner.id);

    visits.book(new Visit(owner, "cough"));
    visits.review(Map.of("visits", List.of(new Visit(owner, "in a form"))));
    entities.clear();
    visits.book(new Visit(entities.getReference(Owner.class, owner.id), "by proxy"));

    assertThat(bean)
        .doesNotContainText("Private Lane")
        .doesNotContainText("ailment")
        .containsExactly(
            anyEntry().detail("/visit/reason", "cough").detail("/visit/owner", reference),
            anyEntry().detail("/anything/visits/0/owner", reference),
            anyEntry().detail("/visit/owner", reference));
    visits.review(owner);
    assertThat(bean.query().first().orElseThrow())
        .hasDetail("/anything/address", "1 Private Lane")
        .hasDetail(
            "/anything/visits", List.of(Map.of("type", "visit", "id", owner.visits.get(0).id)));
  }

  @ParameterizedTest
  @CsvSource({"Ada, SUCCESS", "'', FAILURE", "taken, FAILURE"})
  void aRejectedFormIsAFailure(String name, Outcome outcome) throws Exception {
    web.perform(post("/owners").param("name", name));

    assertThat(bean).containsExactly(entry("owner.register").outcome(outcome));
  }

  @Test
  void entriesAndPagesFromAControllerHaveTheirDocumentedForm() throws Exception {
    AuditEntry entry =
        bean.event("a")
            .actor("usr_7", "Ada")
            .related("order", "1")
            .detailsJson("{\"price\":1.50,\"note\":null}")
            .changes(Map.of("n", 1), Map.of("n", 2))
            .log();

    assertThat(body("/log/latest")).isEqualTo(entry.toJson());
    assertThat(body("/log"))
        .isEqualTo(
            "{\"entries\":["
                + entry.toJson()
                + "],\"total\":1,\"totalPages\":1,\"number\":1,\"size\":20,\"offset\":0,\"last\":true}");
    assertThat(body("/log/scroll")).isEqualTo("{\"entries\":[" + entry.toJson() + "]}");
  }

  private String body(String path) throws Exception {
    return web.perform(get(path)).andReturn().getResponse().getContentAsString();
  }
}
