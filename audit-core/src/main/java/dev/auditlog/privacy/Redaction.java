package dev.auditlog.privacy;

import dev.auditlog.entry.internal.CheckReturnValue;
import dev.auditlog.error.internal.Require;
import dev.auditlog.privacy.internal.secrets.Secrecy;
import dev.auditlog.privacy.internal.secrets.SecretNames;
import dev.auditlog.privacy.internal.secrets.SecretRules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What in details and changes is secret. It is replaced by {@value #MASK} before anything is
 * stored. Immutable and thread-safe.
 *
 * <p>A key is read as words, in any case and with any separators. It names a secret if it ends in a
 * secret's name: {@code oldPassword}, {@code NEW_PASSWORD} and {@code items[0].apiToken} do, and
 * {@code passwordChangedAt} and {@code tokenCount} do not. A plural counts, and so does a following
 * number or a word such as {@code value} or {@code hash}.
 *
 * <p>The same names count inside a text, as in a URL's query, a form body or JSON, and in a pair
 * such as {@code {"name": "password", "value": "x"}}. Only the secret part of a text is masked.
 */
public final class Redaction {
  /** What stands in the place of a secret. */
  public static final String MASK = "[REDACTED]";

  static {
    SecretRules.unwrapWith(redaction -> redaction.rules);
  }

  private static final Redaction NONE = new Redaction(new SecretRules(false));
  private static final Redaction DEFAULTS = new Redaction(new SecretRules(true));

  private final SecretRules rules;

  private Redaction(SecretRules rules) {
    this.rules = rules;
  }

  /**
   * The names of passwords, tokens, keys, cookies, one-time codes and card numbers, under which
   * only a boolean stays. In any text, also a URL's password, {@code Bearer} and {@code Basic}
   * credentials, JWTs and PEM private keys. The list may grow.
   */
  public static Redaction defaults() {
    return DEFAULTS;
  }

  /** Masks nothing. Followed by {@link #and}, it masks only the keys given there. */
  public static Redaction none() {
    return NONE;
  }

  /**
   * A copy that also masks these keys, matched as words like the others: {@code "taxId"} covers
   * {@code TAX_ID} and {@code spouseTaxId}. Under these, a boolean is masked too.
   *
   * @throws dev.auditlog.error.InvalidArgumentException if a key has no letter
   */
  @CheckReturnValue
  public Redaction and(String... keys) {
    return with(rules.names().and(checked(keys, "A key to mask")));
  }

  /**
   * A copy in which exactly these keys, in any case and with any separators, name no secret: {@code
   * "pageToken"} covers {@code page_token}, but not {@code nextPageToken}. Their values are still
   * searched like any other.
   *
   * @throws dev.auditlog.error.InvalidArgumentException if a key has no letter
   */
  @CheckReturnValue
  public Redaction except(String... keys) {
    return with(rules.names().except(checked(keys, "A key to exempt")));
  }

  /**
   * A copy that also masks card numbers in any text: 13 to 19 digits that pass the Luhn check, as
   * one in ten other numbers of that length do.
   */
  @CheckReturnValue
  public Redaction andCardNumbers() {
    return new Redaction(new SecretRules(rules.names(), true, rules.valueRules()));
  }

  /**
   * A copy that also passes each text value through a rule, after all other masking.
   *
   * @param rule returns the text to store. It must be thread-safe, and leave its own results as
   *     they are. If it throws or returns null, the whole text is masked.
   */
  @CheckReturnValue
  public Redaction andValues(UnaryOperator<String> rule) {
    List<UnaryOperator<String>> all = new ArrayList<>(rules.valueRules());
    all.add(Require.notNull(rule, "rule"));
    return new Redaction(new SecretRules(rules.names(), rules.cardNumbers(), List.copyOf(all)));
  }

  /** Whether this key names a secret. */
  public boolean masks(String key) {
    return rules.names().judge(Require.notNull(key, "key")).secrecy() != Secrecy.NONE;
  }

  private Redaction with(SecretNames names) {
    return new Redaction(new SecretRules(names, rules.cardNumbers(), rules.valueRules()));
  }

  private static List<String> checked(String[] keys, String name) {
    for (String key : Require.notNull(keys, "keys")) {
      Require.that(
          Require.notNull(key, name).codePoints().anyMatch(Character::isLetter),
          name + " must hold a letter, as in \"taxId\".");
    }
    return List.of(keys);
  }
}
