package dev.auditlog.entities.library;

import static dev.auditlog.test.AuditAssertions.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.auditlog.AuditLogger;
import dev.auditlog.boot.Host;
import dev.auditlog.boot.clinic.Slices;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import dev.auditlog.query.ResourceState;
import dev.auditlog.test.AuditAssertions;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.test.context.TestPropertySource;

/** One dependency and one property. */
class SpringDataTest {
  private static final String PACKAGES = "audit.entities.packages=dev.auditlog.entities.library";

  static Stream<Engine> engines() {
    return Stream.of(System.getProperty("project.engines", "H2").split(",")).map(Engine::valueOf);
  }

  @Tag("engines")
  @ParameterizedTest
  @MethodSource("engines")
  void aRepositorysWritesAreRecordedWithTheUser(Engine engine) {
    try (ScratchDatabase database = engine.create();
        ConfigurableApplicationContext application = start(database, PACKAGES)) {
      Shelves shelves = application.getBean(Shelves.class);
      AuditLogger audit = application.getBean(AuditLogger.class);
      SecurityContextHolder.getContext()
          .setAuthentication(new TestingAuthenticationToken("ada", "", "ROLE_USER"));
      try {
        Shelf shelf = shelves.save(new Shelf("A"));
        shelf.label = "B";
        shelf.volumes.add(new Volume());
        shelves.save(shelf);
        shelves.relabel("C");
        shelves.deleteById(shelf.id);

        List<AuditEntry> trail = audit.query().involving("shelf", "1").oldestFirst().list();
        Optional<ResourceState> state = audit.query().resource("shelf", "1").stateAt(Instant.now());

        assertThat(trail)
            .extracting(AuditEntry::action)
            .containsExactlyInAnyOrder(
                "shelf.created", "book.created", "shelf.updated", "book.deleted", "shelf.deleted");
        assertThat(state.orElseThrow().deleted()).isTrue();
        assertThat(audit.query().action("shelf.updated").list().get(0).changes())
            .extracting(Change::path, Change::before, Change::after)
            .contains(tuple("/label", "A", "B"));
        assertThat(audit.query().action("shelf.bulk_update").count()).isOne();
        assertThat(audit.query().list()).extracting(AuditEntry::actorId).containsOnly("ada");
      } finally {
        SecurityContextHolder.clearContext();
      }
    }
  }

  @Test
  void aPropertyRefusesBulkStatements() {
    try (ScratchDatabase database = Engine.H2.create();
        ConfigurableApplicationContext application =
            start(database, PACKAGES, "audit.entities.bulk-statements=refuse")) {
      assertThatThrownBy(() -> application.getBean(Shelves.class).relabel("C"))
          .hasMessageContaining("A bulk update of shelf is refused");
    }
  }

  @Test
  void aMisspeltPackageStopsTheStart() {
    try (ScratchDatabase database = Engine.H2.create()) {
      assertThatThrownBy(() -> start(database, PACKAGES + ",dev.auditlog.entities.libary"))
          .hasStackTraceContaining("dev.auditlog.entities.libary");
    }
  }

  @Nested
  @Slices.Jpa
  @TestPropertySource(properties = PACKAGES)
  class InASlice {
    @Test
    void aTestSeesChangesThatWillRollBack(
        @Autowired Shelves shelves, @Autowired AuditLogger audit) {
      shelves.save(new Shelf("A"));

      AuditAssertions.assertThat(audit).containsExactly(entry("shelf.created"));
    }
  }

  private static ConfigurableApplicationContext start(
      ScratchDatabase database, String... properties) {
    return Host.on(database, true, LibraryApplication.class)
        .web(WebApplicationType.NONE)
        .properties(
            "spring.data.jpa.repositories.enabled=true",
            "spring.jpa.hibernate.ddl-auto=create-only")
        .properties(properties)
        .run();
  }
}
