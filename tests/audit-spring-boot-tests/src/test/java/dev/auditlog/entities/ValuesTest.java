package dev.auditlog.entities;

import static dev.auditlog.entities.Unit.changes;
import static dev.auditlog.entities.Unit.nextId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.auditlog.entities.model.Address;
import dev.auditlog.entities.model.Attachment;
import dev.auditlog.entities.model.Book;
import dev.auditlog.entities.model.Customer;
import dev.auditlog.entities.model.Product;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Change;
import dev.auditlog.privacy.Redaction;
import dev.auditlog.query.ResourceState;
import dev.auditlog.testbed.Engine;
import java.io.InputStream;
import java.sql.Blob;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialException;
import org.hibernate.engine.spi.ManagedEntity;
import org.junit.jupiter.api.AfterAll;

/** How each kind of mapping reads in an entry. */
class ValuesTest {
  @AfterAll
  static void close() {
    Unit.closeShared();
  }

  @OnEachEngine
  void embeddablesAndJsonGoByStructureAndAToOneByItsId(Engine engine) {
    Unit unit = Unit.on(engine);
    long friend = unit.customer(it -> {});
    long id =
        unit.customer(
            it -> {
              it.setAddress(new Address("Oslo", "Kaia"));
              it.setSettings(Map.of("mail", Map.of("weekly", true, "html", true)));
            });
    AuditEntry entry =
        unit.commitOne(
            session -> {
              Customer customer = session.find(Customer.class, id);
              customer.getAddress().setCity("Bergen");
              customer.setSettings(Map.of("mail", Map.of("weekly", false, "html", true)));
              customer.setReferrer(session.getReference(Customer.class, friend));
            });

    assertThat(changes(entry))
        .containsExactlyInAnyOrder(
            "/address/city: Oslo > Bergen",
            "/settings/mail/weekly: true > false",
            "/referrer: null > " + friend);
  }

  @OnEachEngine
  void anUpdateCostsNoSelectAndLoadsNothing(Engine engine) {
    Unit unit = Unit.on(engine);
    long friend = unit.customer(it -> {});
    long id =
        unit.customer(
            it -> {
              it.getTags().add("a");
              it.buy(nextId());
              it.setBiography("long");
            });
    unit.commit(
        session ->
            session
                .find(Customer.class, id)
                .setReferrer(session.getReference(Customer.class, friend)));
    AuditEntry entry = unit.commitOne(session -> session.find(Customer.class, id).setName("Ida"));

    assertThat(unit.statements).map(sql -> sql.substring(0, 6)).containsExactly("select", "update");
    assertThat(changes(entry)).containsExactly("/name: Ada > Ida");
  }

  @OnEachEngine
  void collectionsShowWhatWasAddedAndRemoved(Engine engine) {
    Unit unit = Unit.on(engine);
    long product = nextId();
    unit.commit(session -> session.persist(new Product(product, 1)));
    long id =
        unit.customer(
            it -> {
              it.getTags().addAll(List.of("kept", "new"));
              it.getPhones().put("home", "1");
              it.getWishes().addAll(List.of("a", "b", "c"));
            });
    AuditEntry entry =
        unit.commitOne(
            session -> {
              Customer customer = session.find(Customer.class, id);
              customer.getTags().remove("new");
              customer.getTags().add("vip");
              customer.getPhones().put("home", "2");
              customer.getWishes().remove("a");
              customer.getFavourites().add(session.getReference(Product.class, product));
            });

    assertThat(entry.action()).isEqualTo("customer.updated");
    assertThat(changes(entry))
        .map(it -> it.replaceAll("/(\\d+|-):", ":"))
        .containsExactlyInAnyOrder(
            "/tags: new > null",
            "/tags: null > vip",
            "/phones/home: 1 > 2",
            "/wishes: a > null",
            "/favourites: null > " + product);
  }

  @OnEachEngine
  void aCollectionReplacedUnreadSaysThatItWasNotLoaded(Engine engine) {
    Unit unit = Unit.on(engine);
    long id = unit.customer(it -> it.getTags().add("old"));
    AuditEntry entry =
        unit.commitOne(
            session -> session.find(Customer.class, id).setTags(new HashSet<>(Set.of("new"))));

    assertThat(changes(entry)).containsExactly("/tags: [not loaded] > [new]");
    ResourceState state =
        unit.audit.query().resource("customer", "" + id).stateAt(Instant.now()).orElseThrow();
    assertThat(state.json()).contains("\"tags\":[\"new\"]");
    assertThat(state.complete()).isTrue();
  }

  @OnEachEngine
  void aSubtypeIsFoundByItsSupertype(Engine engine) {
    Unit unit = Unit.on(engine);
    long id = nextId();
    AuditEntry entry = unit.commitOne(session -> session.persist(new Book(id, 9, "Emma")));

    assertThat(entry.action()).isEqualTo("book.created");
    assertThat(changes(entry)).contains("/price: null > 9", "/title: null > Emma");
    assertThat(unit.audit.query().involving("product", "" + id).list()).containsExactly(entry);
  }

  @OnEachEngine
  void secretsAndEncryptedValuesShowOnlyThatTheyChanged(Engine engine) {
    Unit unit = Unit.on(engine);
    long id =
        unit.customer(
            it -> {
              it.setPassword("plain1");
              it.setRiddle("plain2");
              it.setAccount("plain3");
            });
    AuditEntry entry =
        unit.commitOne(
            session -> {
              Customer customer = session.find(Customer.class, id);
              customer.setPassword("plain4");
              customer.setRiddle("plain5");
              customer.setAccount("plain6");
            });

    assertThat(entry.changes())
        .extracting(Change::path, Change::after)
        .containsExactlyInAnyOrder(
            tuple("/password", Redaction.MASK),
            tuple("/riddle", Redaction.MASK),
            tuple("/account", Redaction.MASK));
    assertThat(unit.audit.query().resource("customer", "" + id).list())
        .hasSize(2)
        .allSatisfy(each -> assertThat(each.toJson()).doesNotContain("plain"));
  }

  @OnEachEngine
  void aLargeObjectIsNotRead(Engine engine) {
    Unit unit = Unit.on(engine);
    long id = unit.customer(it -> {});
    List<String> calls = new ArrayList<>();
    Attachment[] made = new Attachment[1];
    unit.commitOne(
        session -> {
          made[0] = new Attachment(session.getReference(Customer.class, id), blob(calls));
          made[0].setTranscript("plain1");
          session.persist(made[0]);
          calls.clear();
        });
    AuditEntry entry =
        unit.commitOne(
            session -> {
              for (String text : List.of("plain2", "plain3")) {
                session.find(Attachment.class, made[0].getId()).setTranscript(text);
                session.flush();
                session.clear();
              }
            });

    assertThat(calls).isEmpty();
    assertThat(entry.changes())
        .extracting(Change::path, Change::after)
        .containsExactly(tuple("/transcript", Redaction.MASK));
    assertThat(unit.audit.query().involving("customer", "" + id).count()).isEqualTo(3);
  }

  private static Blob blob(List<String> calls) {
    try {
      return new SerialBlob(new byte[] {1, 2, 3}) {
        @Override
        public InputStream getBinaryStream() throws SerialException {
          calls.add("stream");
          return super.getBinaryStream();
        }

        @Override
        public byte[] getBytes(long from, int length) throws SerialException {
          calls.add("bytes");
          return super.getBytes(from, length);
        }
      };
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @OnEachEngine
  void aLazyAttributeIsRecordedWhenItChanges(Engine engine) {
    Unit unit = Unit.on(engine);
    long id = unit.customer(it -> it.setBiography("born"));
    AuditEntry entry =
        unit.commitOne(session -> session.find(Customer.class, id).setBiography("lived"));

    boolean enhanced = ManagedEntity.class.isAssignableFrom(Customer.class);
    assertThat(changes(entry))
        .containsExactly("/biography: " + (enhanced ? "[not loaded]" : "born") + " > lived");
  }
}
