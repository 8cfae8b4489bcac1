package dev.auditlog.examples.app.access;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The data folder, and the people by their ids. */
@ConfigurationProperties("example")
record ExampleProperties(String data, Map<String, Member> people) {
  record Member(
      String name,
      @DefaultValue("") String about,
      @DefaultValue Set<Person.Role> roles,
      @Nullable String household,
      @DefaultValue List<String> organisations,
      @DefaultValue List<String> databases) {}
}
