package dev.auditlog.entities;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.auditlog.entities.model.Address;
import dev.auditlog.entities.model.Book;
import dev.auditlog.entities.model.Coupon;
import dev.auditlog.entities.model.Customer;
import dev.auditlog.entities.model.Line;
import dev.auditlog.entities.model.Product;
import dev.auditlog.entities.model.Purchase;
import dev.auditlog.query.ResourceState;
import dev.auditlog.testbed.Engine;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.envers.AuditReaderFactory;
import org.junit.jupiter.api.Tag;

/**
 * Seeded random transactions, after each of which the log must agree with the database and with
 * Envers.
 */
@Tag("faults")
class BesideEnversTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int TRANSACTIONS = Integer.getInteger("audit.transactions", 120);
  private static final Map<Class<?>, String> TYPES =
      Map.of(
          Customer.class,
          "customer",
          Purchase.class,
          "purchase",
          Line.class,
          "purchaseLine",
          Product.class,
          "product",
          Book.class,
          "book",
          Coupon.class,
          "voucher");

  private record Resource(String type, String id) {}

  @OnEachEngine
  void theLogFollowsRandomTransactions(Engine engine) throws IOException {
    try (Unit unit = new Unit(engine, Unit.CLASSES, settings -> settings, true)) {
      RandomEdits edits = new RandomEdits(engine.ordinal());
      Map<Resource, JsonNode> stored = Map.of();
      Map<Resource, JsonNode> revised = Map.of();
      for (int i = 0; i < TRANSACTIONS; i++) {
        List<Resource> logged =
            unit.commit(edits::transact).stream()
                .map(it -> new Resource(it.resourceType(), it.resourceId()))
                .toList();
        Map<Resource, JsonNode> nowStored =
            all(
                unit,
                (session, type) -> session.createQuery("from " + type.getName(), type).list());
        Map<Resource, JsonNode> nowRevised = all(unit, BesideEnversTest::latestRevision);

        assertThat(logged)
            .as("transaction %d", i)
            .doesNotHaveDuplicates()
            .containsAll(differing(stored, nowStored))
            .containsAll(differing(revised, nowRevised));
        for (Resource resource : logged) {
          checkState(unit, resource, nowStored.get(resource));
        }
        stored = nowStored;
        revised = nowRevised;
      }
      assertThat(revised).isNotEmpty();
    }
  }

  private static void checkState(Unit unit, Resource resource, JsonNode expected)
      throws IOException {
    ResourceState state =
        unit.audit
            .query()
            .resource(resource.type, resource.id)
            .stateAt(Instant.now().plusSeconds(1))
            .orElseThrow();
    assertThat(state.deleted()).as("%s deleted", resource).isEqualTo(expected == null);
    if (expected != null) {
      JsonNode replayed = JSON.readTree(state.json());
      assertThat(state.complete()).as("%s complete", resource).isTrue();
      expected
          .fieldNames()
          .forEachRemaining(
              name ->
                  assertThat(comparable(name, replayed.path(name)))
                      .as("%s of %s", name, resource)
                      .isEqualTo(comparable(name, expected.get(name))));
    }
  }

  private static Object comparable(String name, JsonNode value) {
    if (name.equals("tags") || name.equals("favourites")) {
      return StreamSupport.stream(value.spliterator(), false)
          .map(JsonNode::asText)
          .sorted()
          .toList();
    }
    return value.isContainerNode() ? value : value.isMissingNode() ? "null" : value.toString();
  }

  private static List<?> latestRevision(Session session, Class<?> type) {
    return AuditReaderFactory.get(session)
        .createQuery()
        .forEntitiesAtRevision(type, Integer.MAX_VALUE)
        .getResultList();
  }

  private static Map<Resource, JsonNode> all(
      Unit unit, BiFunction<Session, Class<?>, List<?>> source) {
    Map<Resource, JsonNode> all = new HashMap<>();
    unit.factory.inTransaction(
        session -> {
          for (Class<?> type :
              List.of(Customer.class, Purchase.class, Line.class, Product.class, Coupon.class)) {
            for (Object each : source.apply(session, type)) {
              Object entity = Hibernate.unproxy(each);
              ObjectNode values = valuesOf(entity);
              all.put(
                  new Resource(TYPES.get(entity.getClass()), values.get("id").asText()), values);
            }
          }
        });
    return all;
  }

  private static ObjectNode valuesOf(Object entity) {
    ObjectNode values = JSON.createObjectNode();
    if (entity instanceof Customer it) {
      Address address = Objects.requireNonNullElse(it.getAddress(), new Address(null, null));
      values
          .put("id", it.getId())
          .put("name", it.getName())
          .put("referrer", it.getReferrer() == null ? null : it.getReferrer().getId());
      values.putObject("address").put("city", address.getCity()).put("street", address.getStreet());
      values.set("settings", JSON.valueToTree(it.getSettings()));
      values.set("tags", JSON.valueToTree(new TreeSet<>(it.getTags())));
      values.set("phones", JSON.valueToTree(new TreeMap<>(it.getPhones())));
      values.set("wishes", JSON.valueToTree(new ArrayList<>(it.getWishes())));
      values.set(
          "favourites",
          JSON.valueToTree(it.getFavourites().stream().map(Product::getId).sorted().toList()));
    } else if (entity instanceof Purchase it) {
      values
          .put("id", it.getId())
          .put("status", it.getStatus())
          .put("customer", it.getCustomer().getId());
    } else if (entity instanceof Line it) {
      values
          .put("id", it.getId().toString())
          .put("quantity", it.getQuantity())
          .put("purchase", it.getPurchase().getId());
    } else if (entity instanceof Product it) {
      values
          .put("id", it.getId())
          .put("price", it.getPrice())
          .put("title", it instanceof Book book ? book.getTitle() : null);
    } else if (entity instanceof Coupon it) {
      values.put("id", it.getId()).put("amount", it.getAmount());
    }
    return values;
  }

  private static List<Resource> differing(
      Map<Resource, JsonNode> before, Map<Resource, JsonNode> after) {
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .filter(each -> !Objects.equals(before.get(each), after.get(each)))
        .toList();
  }
}
