package dev.auditlog.cli.internal.log;

import dev.auditlog.cli.internal.command.Invocation;
import dev.auditlog.cli.internal.command.Refusal;
import dev.auditlog.retention.Retention;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The application's retention, which the log itself does not hold. */
final class RetentionOptions {
  @Option(
      names = "--retention",
      paramLabel = "AMOUNT",
      description = "Such as 36h, 90d, 6mo, 7y or forever. Or set AUDIT_RETENTION.")
  @Nullable String amount;

  @Option(
      names = "--tenant-retention",
      paramLabel = "ID=AMOUNT",
      description = "Replaces it for one tenant. Repeatable.")
  List<String> tenants = new ArrayList<>();

  @Option(
      names = "--module-retention",
      paramLabel = "NAME=AMOUNT",
      description = "Replaces it for one module. Repeatable.")
  List<String> modules = new ArrayList<>();

  /** Empty if the command was told nothing. */
  Optional<Retention> read(Invocation call) {
    Optional<String> given = fallback(call);
    if (given.isEmpty() && tenants.isEmpty() && modules.isEmpty()) {
      return Optional.empty();
    }
    Retention rules =
        given
            .filter(text -> !text.strip().equalsIgnoreCase("forever"))
            .map(
                text ->
                    Refusal.blaming(
                        "--retention", () -> Retention.keep(Retention.parseAmount(text))))
            .orElse(Retention.forever());
    for (String rule : tenants) {
      rules = with(rules, "--tenant-retention", rule, Retention::forTenant);
    }
    for (String rule : modules) {
      rules = with(rules, "--module-retention", rule, Retention::forModule);
    }
    return Optional.of(rules);
  }

  /** The rules as they were given, for a person to check. */
  String describe(Invocation call) {
    List<String> rules = new ArrayList<>(List.of(fallback(call).orElse("forever")));
    tenants.forEach(rule -> rules.add("tenant " + rule));
    modules.forEach(rule -> rules.add("module " + rule));
    return String.join(", ", rules);
  }

  private Optional<String> fallback(Invocation call) {
    return Optional.ofNullable(amount).or(() -> call.variable("AUDIT_RETENTION"));
  }

  private static Retention with(Retention rules, String option, String text, Rule rule) {
    // The last sign, since an id may hold one and an amount cannot.
    int sign = text.lastIndexOf('=');
    Refusal.unless(
        sign > 0, option + " takes a name, an equals sign and an amount, such as bank=7y.");
    return Refusal.blaming(
        option,
        () ->
            rule.add(
                rules, text.substring(0, sign), Retention.parseAmount(text.substring(sign + 1))));
  }

  private interface Rule {
    Retention add(Retention rules, String name, TemporalAmount amount);
  }
}
