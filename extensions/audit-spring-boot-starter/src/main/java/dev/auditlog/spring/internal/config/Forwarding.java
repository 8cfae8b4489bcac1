package dev.auditlog.spring.internal.config;

import dev.auditlog.AuditLogger;
import dev.auditlog.ledger.FollowOptions;
import dev.auditlog.ledger.Follower;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/** Gives a logger the followers of its properties. It names no class of audit-forward. */
final class Forwarding {
  private static final String MODULE = "dev.auditlog.forward.WebhookFollower";

  private Forwarding() {}

  static void addTo(
      AuditLogger.Builder logger,
      String prefix,
      Map<String, ForwardProperties> all,
      HostBeans beans) {
    all.forEach(
        (name, given) -> {
          if (given.enabled()) {
            String group = prefix + "forward." + name;
            check(group, given, beans);
            Follower follower = new FollowerFactory(group, given, beans).build();
            SetupException.blaming(
                group, () -> logger.follow(name, follower, options(group, given)));
          }
        });
  }

  private static void check(String group, ForwardProperties given, HostBeans beans) {
    if (!ClassUtils.isPresent(MODULE, beans.factory().getBeanClassLoader())) {
      throw SetupException.ofProperty(group, "It needs the dependency dev.auditlog:audit-forward.");
    }
    long destinations =
        Stream.of(given.webhook(), given.splunk(), given.syslog(), given.slf4j())
            .filter(Objects::nonNull)
            .count();
    if (destinations != 1) {
      throw SetupException.ofProperty(
          group,
          "Below it, set exactly one of webhook.url, splunk.url, syslog.url and slf4j.logger.");
    }
    // Binding leaves such a placeholder as it is, and it would be sent as the token.
    if (given.secrets().anyMatch(secret -> secret != null && secret.contains("${"))) {
      throw SetupException.ofProperty(
          group, "Its URL, secret, token or header has a placeholder ${...} that is not set.");
    }
  }

  private static FollowOptions options(String group, ForwardProperties given) {
    FollowOptions options = FollowOptions.defaults();
    String search = given.only();
    if (search != null) {
      options =
          options.only(all -> SetupException.blaming(group + ".only", () -> all.matching(search)));
    }
    if (given.fromNow()) {
      options = options.fromNow();
    }
    return given.skipRefused() ? options.skipRefused() : options;
  }
}
