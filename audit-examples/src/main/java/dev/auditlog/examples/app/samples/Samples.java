package dev.auditlog.examples.app.samples;

import dev.auditlog.AuditLogger;
import dev.auditlog.examples.app.access.People;
import dev.auditlog.examples.app.product.Product;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.ledger.Ledger;
import java.util.List;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.stereotype.Component;

/** Fills each log that has never held an entry, before the first request is taken. */
@Component
class Samples implements SmartInitializingSingleton {
  private final List<Product> products;
  private final People people;

  Samples(List<Product> products, People people) {
    this.products = products;
    this.people = people;
  }

  @Override
  public void afterSingletonsInstantiated() {
    for (Product product : products) {
      if (isNew(product.logger().ledger())) {
        fill(product.name(), product.logger());
      }
    }
  }

  /** A query could not tell a new log from one whose entries have all expired. */
  private static boolean isNew(Ledger ledger) {
    ledger.seal();
    FeedPage start = ledger.readAfter(-1, 1);
    return start.entries().isEmpty() && start.expired() == 0;
  }

  private void fill(String product, AuditLogger logger) {
    Story story = new Story(logger);
    switch (product) {
      case "household" -> SmallStories.household(story);
      case "hotel" -> HotelStory.tell(story);
      case "admin" -> SmallStories.admin(story);
      case "agents" -> SmallStories.agents(story, people);
      case "account" -> SmallStories.account(story);
      default -> {}
    }
    logger.logAll(story.entries());
    if (product.equals("account")) {
      logger.admin().forget(Cast.NOOR.id);
    }
  }
}
