package dev.auditlog.examples.app;

import dev.auditlog.examples.app.access.People;
import dev.auditlog.examples.app.access.Person;
import org.springframework.context.ConfigurableApplicationContext;

/** What a start prints: the address, and the sample sign-ins. */
final class Welcome {
  private Welcome() {}

  static String to(ConfigurableApplicationContext application) {
    String address =
        "http://127.0.0.1:" + application.getEnvironment().getRequiredProperty("local.server.port");
    People people = application.getBean(People.class);
    StringBuilder signIns = new StringBuilder();
    for (Person person : people.all()) {
      signIns.append(
          "  %-6s %s  %s\n".formatted(person.id(), people.tokenOf(person.id()), person.about()));
    }
    return """

        The viewer is at %s/viewer. Sign in with a user and token:

        %s
        The APIs take the same tokens:

          curl -H 'Authorization: Bearer %s' %s/hotel/api/audit/seaside/statistics

        Ctrl-C stops the application.
        """
        .formatted(address, signIns, people.tokenOf("ada"), address);
  }
}
