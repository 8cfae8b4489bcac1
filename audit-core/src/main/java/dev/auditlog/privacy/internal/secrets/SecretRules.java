package dev.auditlog.privacy.internal.secrets;

import static java.util.Objects.requireNonNull;

import dev.auditlog.privacy.Redaction;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Redaction} stands for.
 *
 * @param names which names are secret
 * @param cardNumbers whether card numbers are looked for in text
 * @param valueRules the host's own, in order
 */
public record SecretRules(
    SecretNames names, boolean cardNumbers, List<UnaryOperator<String>> valueRules) {
  private static volatile @Nullable Function<Redaction, SecretRules> unwrap;

  public SecretRules(boolean defaults) {
    this(new SecretNames(defaults), false, List.of());
  }

  /** Lets {@link Redaction} hand over its rules with no public method that would show them. */
  public static void unwrapWith(Function<Redaction, SecretRules> function) {
    unwrap = function;
  }

  public static SecretRules of(Redaction redaction) {
    return requireNonNull(unwrap).apply(redaction);
  }

  /** What 0.1.0 masked, given the same names. */
  public SecretRules asInFirstRelease() {
    return new SecretRules(names.asInFirstRelease(), false, List.of());
  }

  /** A name without the secrets inside it: a map's key can be a URL. */
  public String maskName(String name) {
    String masked = names.searchesText() ? TextMasking.apply(name, names) : name;
    return cardNumbers ? CardNumbers.mask(masked) : masked;
  }

  /** A text without the secrets inside it. */
  public String maskValue(String text) {
    String masked = maskName(text);
    for (int i = 0; i < valueRules.size() && !masked.equals(Redaction.MASK); i++) {
      try {
        masked = Objects.requireNonNullElse(valueRules.get(i).apply(masked), Redaction.MASK);
      } catch (RuntimeException | StackOverflowError e) {
        // What a user typed must not cost the entry, and a text that was not judged may be secret.
        return Redaction.MASK;
      }
    }
    return masked;
  }
}
