package dev.auditlog.spring.internal.config;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.privacy.Redaction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Reads {@code audit.redaction}. */
final class RedactionRules {
  private RedactionRules() {}

  static Redaction of(String prefix, LoggerProperties.Masking given) {
    Redaction base = given.defaults() ? Redaction.defaults() : Redaction.none();
    Redaction more =
        SetupException.blaming(
            prefix + "keys", () -> base.and(given.keys().toArray(String[]::new)));
    Redaction rules =
        SetupException.blaming(
            prefix + "except", () -> more.except(given.except().toArray(String[]::new)));
    for (String regex : given.patterns()) {
      rules = rules.andValues(SetupException.blaming(prefix + "patterns", () -> masking(regex)));
    }
    return given.cardNumbers() ? rules.andCardNumbers() : rules;
  }

  private static UnaryOperator<String> masking(String regex) {
    try {
      // A mask matches as a whole, so that no pattern finds something inside one.
      Pattern pattern =
          Pattern.compile(Pattern.quote(Redaction.MASK) + "|" + Pattern.compile(regex).pattern());
      return text ->
          pattern.matcher(text).replaceAll(match -> match.group().isEmpty() ? "" : Redaction.MASK);
    } catch (PatternSyntaxException e) {
      throw new InvalidArgumentException(
          "A pattern must be a regular expression: " + e.getDescription() + ".");
    }
  }
}
