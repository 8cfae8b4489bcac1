package dev.auditlog.examples.app.samples;

import dev.auditlog.entry.Outcome;
import dev.auditlog.examples.app.access.People;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.write.EntryBuilder;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.stream.Collectors;

/** The sample entries of all products but the hotel. */
final class SmallStories {
  private SmallStories() {}

  static void household(Story story) {
    for (Instant time : story.moments(7, 12)) {
      Cast person = story.pick(Cast.BEN, Cast.ADA, Cast.CHLOE);
      boolean chore = story.oneIn(3);
      story.add(
          story
              .by(
                  person,
                  chore
                      ? story.pick("completed", "assigned")
                      : story.pick("added", "bought", "removed"),
                  time)
              .tenant(person == Cast.CHLOE ? "birch" : "maple")
              .resource(
                  chore ? "chore" : "grocery",
                  null,
                  chore
                      ? story.pick("Take out the bins", "Water the plants", "Clean the oven")
                      : story.pick(
                          "Oat milk", "Coffee beans", "Rye bread", "Tomatoes", "Crème fraîche")));
    }
  }

  static void admin(Story story) {
    for (Instant time : story.moments(28, 7)) {
      String sku = story.pick("LAMP-", "DESK-", "CHAIR-") + story.between(10, 14);
      Cast person = story.pick(Cast.ADA, Cast.MATEO, Cast.JONAS);
      EntryBuilder entry =
          story.oneIn(5)
              ? story
                  .by(person, "product.create", time)
                  .module("CATALOG")
                  .detail("sku", sku)
                  .detail("supplierToken", "sample")
              : story
                  .by(person, "stock.adjust", time)
                  .module("INVENTORY")
                  .detail("sku", sku)
                  .detail("change", story.between(-20, 60));
      if (story.oneIn(9)) {
        entry =
            entry
                .outcome(Outcome.FAILURE)
                .detail("exception", "org.springframework.web.server.ResponseStatusException");
      } else if (story.oneIn(25)) {
        entry =
            entry
                .outcome(Outcome.ERROR)
                .detail("exception", "org.springframework.dao.QueryTimeoutException");
      }
      story.add(
          entry
              .resource("product", sku)
              .duration(Duration.ofNanos(story.between(2_000, 40_000) * 1000L)));
    }
    for (Instant time : story.moments(28, 2)) {
      story.add(
          story
              .by(story.pick(Cast.ADA, Cast.MATEO, Cast.JONAS), "login", time)
              .module("AUTH")
              .outcome(story.oneIn(8) ? Outcome.FAILURE : Outcome.SUCCESS));
    }
    for (int days = 1; days < 28; days++) {
      Instant night =
          story.hoursAgo(24 * days).truncatedTo(ChronoUnit.DAYS).plus(Duration.ofHours(3));
      story.add(
          story
              .bySystem("catalog.sweep", night)
              .module("CATALOG")
              .duration(Duration.ofMillis(story.between(5, 30))));
    }
  }

  static void agents(Story story, People people) {
    Map<String, String> keys =
        people.all().stream().collect(Collectors.toMap(Person::id, Person::keyHash));
    for (Instant time : story.moments(42, 4)) {
      Cast person = story.pick(Cast.ADA, Cast.BEN, Cast.CHLOE);
      String locator = "{\"agentId\":\"agt_%d\"}".formatted(story.between(1, 6));
      String diff =
          story.pick(
              "{\"temperature\":{\"old\":0.7,\"new\":0.2}}",
              "{\"prompt\":{\"old\":\"Be brief.\",\"new\":\"Be brief, and cite the source.\"}}",
              "{\"published\":{\"old\":false,\"new\":true}}");
      story.add(
          story
              .by(person, story.pick("updateAgent", "updateFlow", "restoreAgent"), time)
              .tenant(person == Cast.CHLOE ? "db-south" : "db-north")
              .credential(keys.get(person.id))
              .resource("record", locator)
              .detail("recordLocator", locator)
              .detail("diff", diff));
    }
  }

  static void account(Story story) {
    for (Instant time : story.moments(28, 7)) {
      Cast person = story.pick(Cast.ADA, Cast.NOOR, Cast.BEN, Cast.CHLOE, Cast.IRIS, Cast.SAM);
      String action =
          story.pick(
              "USER_LOGIN",
              "USER_LOGIN",
              "USER_LOGOUT",
              "PROFILE_UPDATE",
              "CONSENT_GRANT",
              "PASSWORD_CHANGE");
      EntryBuilder entry = story.by(person, action, time).resource("account", person.id);
      story.add(
          switch (action) {
            case "USER_LOGIN" ->
                entry
                    .detail("method", story.pick("passkey", "password"))
                    .outcome(story.oneIn(7) ? Outcome.FAILURE : Outcome.SUCCESS);
            case "PROFILE_UPDATE" ->
                entry.changes(
                    Map.of("city", "Lisbon"), Map.of("city", story.pick("Porto", "Ghent", "Graz")));
            case "CONSENT_GRANT" -> entry.detail("purpose", story.pick("newsletter", "analytics"));
            case "PASSWORD_CHANGE" ->
                entry.changes(Map.of("password", "old sample"), Map.of("password", "new sample"));
            default -> entry;
          });
    }
  }
}
