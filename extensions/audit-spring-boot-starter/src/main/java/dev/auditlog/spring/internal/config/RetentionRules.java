package dev.auditlog.spring.internal.config;

import dev.auditlog.retention.Retention;
import java.time.temporal.TemporalAmount;
import java.util.Map;

/** Reads {@code audit.retention}. */
final class RetentionRules {
  private RetentionRules() {}

  static Retention of(String prefix, LoggerProperties.Keeping given) {
    String keep = prefix + "keep";
    Retention rules =
        given.keep().strip().equalsIgnoreCase("forever")
            ? Retention.forever()
            : SetupException.blaming(
                keep, () -> Retention.keep(Retention.parseAmount(given.keep())));
    rules = with(rules, prefix + "tenants.", given.tenants(), Retention::forTenant);
    return with(rules, prefix + "modules.", given.modules(), Retention::forModule);
  }

  private static Retention with(
      Retention start, String prefix, Map<String, String> amounts, Rule rule) {
    Retention rules = start;
    for (Map.Entry<String, String> each : amounts.entrySet()) {
      Retention before = rules;
      rules =
          SetupException.blaming(
              prefix + each.getKey(),
              () -> rule.add(before, each.getKey(), Retention.parseAmount(each.getValue())));
    }
    return rules;
  }

  private interface Rule {
    Retention add(Retention rules, String name, TemporalAmount amount);
  }
}
