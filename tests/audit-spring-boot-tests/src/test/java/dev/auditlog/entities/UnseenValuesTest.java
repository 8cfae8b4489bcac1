package dev.auditlog.entities;

import static dev.auditlog.entities.Unit.changes;
import static dev.auditlog.entities.Unit.nextId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.auditlog.entities.model.Book;
import dev.auditlog.entities.model.Coupon;
import dev.auditlog.entities.model.Customer;
import dev.auditlog.entities.model.Product;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.AuditException;
import dev.auditlog.hibernate.BulkStatements;
import dev.auditlog.testbed.Engine;
import jakarta.persistence.criteria.CriteriaDelete;
import java.util.List;
import java.util.function.Consumer;
import org.hibernate.StatelessSession;
import org.junit.jupiter.api.AfterAll;

/** Writes for which Hibernate does not have the earlier values. */
class UnseenValuesTest {
  @AfterAll
  static void close() {
    Unit.closeShared();
  }

  @OnEachEngine
  void aBulkStatementLeavesAnEntryWithNoValues(Engine engine) {
    Unit unit = Unit.on(engine);
    long id = unit.customer(it -> it.getTags().add("a"));
    unit.commit(session -> session.persist(new Coupon(id, 5)));
    List<AuditEntry> entries =
        unit.commit(
            session -> {
              session
                  .createMutationQuery(
                      "update Customer set name = :name, mood = 'literal' where id = :id")
                  .setParameter("name", "parameter")
                  .setParameter("id", id)
                  .executeUpdate();
              CriteriaDelete<Customer> delete =
                  session.getCriteriaBuilder().createCriteriaDelete(Customer.class);
              delete.where(delete.from(Customer.class).get("id").in(id));
              session.createMutationQuery(delete).executeUpdate();
              session
                  .createMutationQuery("insert into Purchase (id, status) values (:id, 'open')")
                  .setParameter("id", nextId())
                  .executeUpdate();
              session
                  .createMutationQuery("delete from Coupon where id = :id")
                  .setParameter("id", id)
                  .executeUpdate();
            });

    assertThat(entries)
        .extracting(AuditEntry::action, AuditEntry::resourceType, AuditEntry::detailsJson)
        .containsExactly(
            tuple("customer.bulk_update", "customer", "{\"statement\":\"update\",\"rows\":1}"),
            tuple("customer.bulk_delete", "customer", "{\"statement\":\"delete\",\"rows\":1}"),
            tuple("purchase.bulk_insert", "purchase", "{\"statement\":\"insert\",\"rows\":1}"),
            tuple("voucher.bulk_delete", "voucher", "{\"statement\":\"delete\",\"rows\":1}"));
  }

  @OnEachEngine
  void aBulkStatementOverSeveralTablesLeavesOne(Engine engine) {
    Unit unit = Unit.on(engine);
    long id = nextId();
    unit.commit(session -> session.persist(new Book(id, 1, "Emma")));

    for (String statement : List.of("update Book set price = 2, title = 'x'", "delete from Book")) {
      AuditEntry entry =
          unit.commitOne(
              session ->
                  session.createMutationQuery(statement + " where id = " + id).executeUpdate());
      assertThat(entry.action()).matches("(book|product)\\.bulk_" + statement.substring(0, 6));
      assertThat(entry.detailsJson()).contains("\"rows\":1}");
    }
  }

  @OnEachEngine
  void aHostMayRefuseBulkStatements(Engine engine) {
    try (Unit unit =
        new Unit(engine, Unit.CLASSES, it -> it.bulkStatements(BulkStatements.REFUSE), false)) {
      long id = nextId();
      unit.commit(session -> session.persist(new Book(id, 1, "Emma")));

      for (String statement : List.of("update Product set price = 2", "delete from Book")) {
        assertThatThrownBy(
                () ->
                    unit.commit(session -> session.createMutationQuery(statement).executeUpdate()))
            .isInstanceOf(AuditException.class)
            .hasMessageContaining("is refused");
      }
      assertThat(unit.database.select("SELECT id FROM Product WHERE price = 1")).hasSize(1);
    }
  }

  @OnEachEngine
  void aMergeIsComparedWithTheDatabase(Engine engine) {
    Unit unit = Unit.on(engine);
    long id = nextId();
    unit.commit(session -> session.persist(new Product(id, 1)));

    assertThat(changes(unit.commitOne(session -> session.merge(new Product(id, 2)))))
        .containsExactly("/price: 1 > 2");
  }

  @OnEachEngine
  void aStatelessSessionSaysThatTheEarlierValuesAreUnknown(Engine engine) {
    Unit unit = Unit.on(engine);
    Coupon coupon = new Coupon(nextId(), 1);
    AuditEntry created = stateless(unit, session -> session.insert(coupon));
    coupon.setAmount(2);
    AuditEntry updated = stateless(unit, session -> session.update(coupon));
    AuditEntry deleted = stateless(unit, session -> session.delete(coupon));

    assertThat(changes(created)).contains("/amount: null > 1");
    assertThat(changes(updated)).containsExactly("/amount: [not loaded] > 2");
    assertThat(updated.details()).containsEntry("earlierValues", "unknown");
    assertThat(deleted.action()).isEqualTo("voucher.deleted");
  }

  @OnEachEngine
  void anUpsertIsAnUpdateOfUnknownValues(Engine engine) {
    Unit unit = Unit.on(engine);
    long id = unit.customer(it -> {});
    AuditEntry entry =
        stateless(
            unit,
            session -> {
              Customer customer = session.get(Customer.class, id);
              customer.setName("Ida");
              // Hibernate cannot upsert an attribute that it has not loaded.
              customer.setBiography("born");
              session.upsert(customer);
            });

    assertThat(changes(entry)).contains("/name: [not loaded] > Ida");
  }

  @OnEachEngine
  void aStatelessRollbackLeavesNothing(Engine engine) {
    Unit unit = Unit.on(engine);
    assertThat(
            unit.entriesOf(
                () ->
                    unit.factory.inStatelessSession(
                        session -> {
                          session.beginTransaction();
                          session.insert(new Coupon(nextId(), 1));
                          session.getTransaction().rollback();
                        })))
        .isEmpty();
  }

  private static AuditEntry stateless(Unit unit, Consumer<StatelessSession> work) {
    List<AuditEntry> entries = unit.entriesOf(() -> unit.factory.inStatelessTransaction(work));
    assertThat(entries).hasSize(1);
    return entries.get(0);
  }
}
