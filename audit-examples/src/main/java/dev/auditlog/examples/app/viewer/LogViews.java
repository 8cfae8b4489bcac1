package dev.auditlog.examples.app.viewer;

import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.product.Product;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.stereotype.Component;

/**
 * Gives a person the views that the products' APIs would, and a support engineer all logs whole.
 */
@Component
class LogViews {
  private static final List<String> TABS =
      List.of("hotel", "household", "admin", "agents", "account");

  private final List<Product> products;

  LogViews(List<Product> products) {
    this.products =
        products.stream()
            .sorted(Comparator.comparing(product -> TABS.indexOf(product.name())))
            .toList();
  }

  List<LogView> of(Person person) {
    List<LogView> views = new ArrayList<>();
    for (Product product : products) {
      List<Product.Part> parts =
          person.is(Person.Role.SUPPORT)
              ? List.of(new Product.Part(null, product.logger().query()))
              : product.partsFor(person);
      parts.forEach(part -> views.add(new LogView(product.name(), part.name(), part.entries())));
    }
    return views;
  }

  /** A view that the person lacks is refused in the same words, whether or not it exists. */
  LogView named(String id, Person person) {
    return of(person).stream()
        .filter(view -> view.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new AccessDeniedException("You have no access to this log."));
  }
}
