package dev.auditlog.entities;

import static dev.auditlog.entities.Unit.changes;
import static dev.auditlog.entities.Unit.nextId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.auditlog.entities.model.Coupon;
import dev.auditlog.entities.model.Customer;
import dev.auditlog.entities.model.Line;
import dev.auditlog.entities.model.Product;
import dev.auditlog.entry.AuditContext;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.hibernate.AuditEntity;
import dev.auditlog.hibernate.EntityAudit;
import dev.auditlog.testbed.Engine;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import java.util.List;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.annotations.TenantId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Which entries a transaction leaves. */
class CommitsTest {
  @AfterAll
  static void close() {
    Unit.closeShared();
  }

  @OnEachEngine
  void eachEntityHasOneEntryInOneChangesetWithTheContext(Engine engine) {
    Unit unit = Unit.on(engine);
    long changed = unit.customer(it -> {});
    long gone = unit.customer(it -> {});
    long made = nextId();
    List<AuditEntry> entries;
    try (AuditContext.Scope scope =
        AuditContext.empty().withTenant("org_1").withActor("usr_7", "Bo").open()) {
      entries =
          unit.commit(
              session -> {
                session.persist(new Product(made, 5));
                session.find(Customer.class, changed).setName("Ida");
                session.remove(session.find(Customer.class, gone));
              });
    }

    assertThat(entries)
        .extracting(
            AuditEntry::action,
            AuditEntry::resourceId,
            AuditEntry::resourceName,
            AuditEntry::subject)
        .containsExactlyInAnyOrder(
            tuple("product.created", "" + made, null, null),
            tuple("customer.updated", "" + changed, "Ida", "" + changed),
            tuple("customer.deleted", "" + gone, "Ada", "" + gone));
    assertThat(entries)
        .extracting(AuditEntry::tenant, AuditEntry::actorId, AuditEntry::changeset)
        .containsOnly(tuple("org_1", "usr_7", entries.get(0).changeset()));
    assertThat(entries.get(0).changeset()).isNotNull();
    assertThat(unit.audit.ledger().verify().problems()).isEmpty();
  }

  @OnEachEngine
  void aRollbackLeavesNothingForTheSessionsNextTransaction(Engine engine) {
    Unit unit = Unit.on(engine);
    long id = nextId();
    List<AuditEntry> entries =
        unit.entriesOf(
            () ->
                unit.factory.inSession(
                    session -> {
                      session.beginTransaction();
                      session.persist(new Product(nextId(), 1));
                      session.flush();
                      session.getTransaction().rollback();
                      session.clear();
                      session.beginTransaction();
                      session.persist(new Product(id, 2));
                      session.getTransaction().commit();
                    }));

    assertThat(entries).extracting(AuditEntry::resourceId).containsExactly("" + id);
  }

  @OnEachEngine
  void aChangeWhoseEntryCannotBeWrittenDoesNotCommit(Engine engine) {
    Unit unit = Unit.on(engine);
    long id = unit.customer(it -> {});
    unit.database.run("ALTER TABLE audit_receipt RENAME TO receipt_away");
    try {
      assertThatThrownBy(
              () -> unit.commit(session -> session.find(Customer.class, id).setName("Ida")))
          .hasStackTraceContaining("logAllIn");
    } finally {
      unit.database.run("ALTER TABLE receipt_away RENAME TO audit_receipt");
    }

    unit.commit(session -> assertThat(session.find(Customer.class, id).getName()).isEqualTo("Ada"));
    assertThat(unit.audit.query().resource("customer", "" + id).count()).isOne();
  }

  @OnEachEngine
  void anEntryGoesFromTheFirstValueToTheLast(Engine engine) {
    Unit unit = Unit.on(engine);
    long id = unit.customer(it -> it.getTags().add("old"));
    AuditEntry entry =
        unit.commitOne(
            session -> {
              for (String name : List.of("Bo", "Cy", "Di")) {
                Customer customer = session.find(Customer.class, id);
                customer.setName(name);
                customer.getTags().add("passing");
                session.flush();
                customer.getTags().remove("passing");
                session.flush();
                session.clear();
              }
            });

    assertThat(changes(entry)).containsExactly("/name: Ada > Di");
  }

  @OnEachEngine
  void createdThenChangedIsCreated(Engine engine) {
    Unit unit = Unit.on(engine);
    Product product = new Product(nextId(), 1);
    AuditEntry entry =
        unit.commitOne(
            session -> {
              session.persist(product);
              session.flush();
              product.setPrice(2);
            });

    assertThat(entry.action()).isEqualTo("product.created");
    assertThat(changes(entry))
        .containsExactly("/id: null > " + product.getId(), "/price: null > 2");
  }

  @OnEachEngine
  void whatComesToNothingLeavesNothing(Engine engine) {
    Unit unit = Unit.on(engine);
    long back = unit.customer(it -> it.setPassword("one"));
    long versioned = unit.customer(it -> {});

    assertThat(
            unit.commit(
                session -> {
                  Product brief = new Product(nextId(), 1);
                  session.persist(brief);
                  Customer customer = session.find(Customer.class, back);
                  customer.setName("Bo");
                  customer.setPassword("two");
                  session.flush();
                  session.remove(brief);
                  customer.setName("Ada");
                  customer.setPassword("one");
                  customer.setMood("omitted");
                  session.find(Customer.class, versioned, LockModeType.OPTIMISTIC_FORCE_INCREMENT);
                }))
        .isEmpty();
    assertThat(
            unit.database.select("SELECT id FROM Customer WHERE version = 1 AND id = ?", versioned))
        .hasSize(1);
  }

  @OnEachEngine
  void aDeletionKeepsTheLastValuesAndMayBeSoft(Engine engine) {
    Unit unit = Unit.on(engine);
    long id = nextId();
    unit.commit(session -> session.persist(new Coupon(id, 10)));
    AuditEntry entry = unit.commitOne(session -> session.remove(session.find(Coupon.class, id)));

    assertThat(entry.action()).isEqualTo("voucher.deleted");
    assertThat(changes(entry)).contains("/amount: 10 > null");
    assertThat(unit.database.select("SELECT id FROM Coupon WHERE id = ?", id)).hasSize(1);
  }

  @OnEachEngine
  void childrenAreFoundUnderTheirRoot(Engine engine) {
    Unit unit = Unit.on(engine);
    long sale = nextId();
    long id = unit.customer(it -> it.buy(sale).add(1));
    unit.commit(
        session ->
            session
                .find(Customer.class, id)
                .getPurchases()
                .get(0)
                .getLines()
                .get(0)
                .setQuantity(3));
    unit.commit(session -> session.find(Customer.class, id).getPurchases().clear());

    assertThat(unit.audit.query().involving("customer", "" + id).list())
        .extracting(AuditEntry::action)
        .containsExactlyInAnyOrder(
            "customer.created",
            "purchase.created",
            "purchaseLine.created",
            "purchaseLine.updated",
            "purchaseLine.deleted",
            "purchase.deleted");
  }

  @OnEachEngine
  void aParentThatIsNotLoadedIsNamedAndStaysSo(Engine engine) {
    Unit unit = Unit.on(engine);
    long sale = nextId();
    unit.customer(it -> it.buy(sale).add(1));
    AuditEntry entry =
        unit.commitOne(session -> session.find(Line.class, new Line.Key(sale, 1)).setQuantity(2));

    assertThat(unit.statements).hasSize(2);
    assertThat(entry.resourceId()).isEqualTo("place=1,sale=" + sale);
    assertThat(unit.audit.query().involving("purchase", "" + sale).list()).contains(entry);
  }

  /** Belongs to a tenant. */
  @Entity(name = "Memo")
  @AuditEntity
  static class Memo {
    @Id long id = nextId();
    @TenantId String organisation;
  }

  @OnEachEngine
  void theTenantIsTheEntitysOrElseTheSessions(Engine engine) {
    try (Unit unit =
            new Unit(engine, List.of(Memo.class, Coupon.class), settings -> settings, false);
        AuditContext.Scope scope = AuditContext.empty().withTenant("context").open();
        Session session =
            unit.factory.withOptions().tenantIdentifier((Object) "org_2").openSession()) {
      session.beginTransaction();
      session.persist(new Memo());
      session.persist(new Coupon(nextId(), 1));
      session.getTransaction().commit();

      assertThat(unit.audit.query().list())
          .extracting(AuditEntry::action, AuditEntry::tenant)
          .containsExactlyInAnyOrder(
              tuple("memo.created", "org_2"), tuple("voucher.created", "org_2"));
    }
  }

  /** Names an attribute that it lacks. */
  @Entity(name = "Mistaken")
  @AuditEntity(nameAttribute = "label")
  static class Mistaken {
    @Id long id;
  }

  @Test
  void aSetUpThatCannotWorkIsRefused() {
    Unit unit = Unit.on(Engine.H2);
    assertThatThrownBy(() -> EntityAudit.builder(unit.audit).attachTo(unit.factory))
        .hasMessageContaining("audited already");
    assertThatThrownBy(() -> EntityAudit.builder(unit.audit).packages("shop", null))
        .isInstanceOf(InvalidArgumentException.class);
    try (SessionFactory other =
        Unit.configuration(unit.database.pool(1, true), List.of(Mistaken.class))
            .buildSessionFactory()) {
      assertThatThrownBy(() -> EntityAudit.builder(unit.audit).attachTo(other))
          .isInstanceOf(InvalidArgumentException.class)
          .hasMessageContaining("Mistaken, label is no attribute");
    }
  }

  @Test
  void aTestThatRollsBackCanSeeWhatWouldBeWritten() {
    Unit unit = Unit.on(Engine.H2);
    try (SessionFactory other =
        Unit.configuration(unit.database.pool(1, true), List.of(Coupon.class))
            .buildSessionFactory()) {
      EntityAudit audit = EntityAudit.builder(unit.audit).attachTo(other);
      try (Session session = other.openSession()) {
        session.beginTransaction();
        session.persist(new Coupon(nextId(), 1));

        assertThat(audit.types()).containsExactly("voucher");
        assertThat(audit.flushAndPreview(session))
            .extracting(AuditEntry::action)
            .containsExactly("voucher.created");
        session.getTransaction().rollback();
      }
    }
  }
}
