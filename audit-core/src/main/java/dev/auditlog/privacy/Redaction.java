package dev.auditlog.privacy;

import dev.auditlog.entry.internal.CheckReturnValue;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which keys in details and changes hold secrets. Their values, whatever they are, are replaced by
 * {@value #MASK} before anything is stored. Immutable and thread-safe.
 *
 * <p>A key is read as words, in any case and with any separators. It names a secret if it ends in a
 * secret's name: {@code oldPassword}, {@code NEW_PASSWORD} and {@code items[0].apiToken} do, and
 * {@code passwordChangedAt} and {@code tokenCount} do not. A plural counts, and so does a following
 * number or a word such as {@code value} or {@code hash}. Values are never searched.
 */
public final class Redaction {
  /** What stands in the place of a secret. */
  public static final String MASK = "[REDACTED]";

  // These cannot be the end of an innocent word, so "newpassword" needs no word break.
  private static final List<String> UNMISTAKABLE =
      List.of(
          "password",
          "passwd",
          "passphrase",
          "passcode",
          "secret",
          "token",
          "apikey",
          "privatekey",
          "secretkey",
          "accesskey",
          "signingkey",
          "encryptionkey",
          "masterkey");
  private static final List<String> WHOLE_WORDS =
      List.of(
          "pwd",
          "pin",
          "pincode",
          "otp",
          "otpcode",
          "totp",
          "jwt",
          "bearer",
          "authorization",
          "cookie",
          "credentials",
          "recoverycode",
          "backupcode",
          "connectionstring",
          "cardnumber",
          "cvv",
          "cvc");
  private static final Set<String> QUALIFIERS =
      Set.of(
          "value",
          "values",
          "hash",
          "digest",
          "confirm",
          "confirmation",
          "repeat",
          "again",
          "old",
          "new",
          "current",
          "plain",
          "plaintext",
          "raw",
          "text",
          "string",
          "header",
          "encoded",
          "encrypted",
          "base",
          "hex",
          "pem",
          "bytes");
  // Language models count tokens.
  private static final Pattern COUNTED_TOKENS =
      Pattern.compile(
          "(max|min|num|total|input|output|prompt|completion|cached|reasoning|used|remaining)tokens$");

  private static final int CACHE_SLOTS = 2048;
  private static final int LONGEST_CACHED_KEY = 100;

  private static final Redaction NONE = new Redaction(List.of(), List.of());
  private static final Redaction DEFAULTS = new Redaction(UNMISTAKABLE, WHOLE_WORDS);

  private final List<String> endings;
  private final List<String> names;

  // Racy on purpose: a verdict is immutable, and a lost one is worked out again. Users choose keys,
  // so a new one takes an old one's slot and the cache cannot grow.
  private final @Nullable Verdict[] verdicts = new Verdict[CACHE_SLOTS];

  private Redaction(List<String> endings, List<String> names) {
    this.endings = endings;
    this.names = names;
  }

  /** Passwords, tokens, keys, cookies, one-time codes and card numbers. The list may grow. */
  public static Redaction defaults() {
    return DEFAULTS;
  }

  /** Masks nothing. Followed by {@link #and}, it masks only the keys given there. */
  public static Redaction none() {
    return NONE;
  }

  /**
   * A copy that also masks these keys, matched as words like the others: {@code "taxId"} covers
   * {@code TAX_ID} and {@code spouseTaxId}.
   *
   * @throws InvalidArgumentException if a key has no letter
   */
  @CheckReturnValue
  public Redaction and(String... keys) {
    List<String> all = new ArrayList<>(names);
    for (String key : Require.notNull(keys, "keys")) {
      Require.that(
          Require.notNull(key, "A key to mask").codePoints().anyMatch(Character::isLetter),
          "A key to mask must hold a letter, as in \"taxId\".");
      all.add(new KeyWords(key).letters());
    }
    return new Redaction(endings, List.copyOf(all));
  }

  /** Whether the value under this key is masked. */
  public boolean masks(String key) {
    if (Require.notNull(key, "key").length() > LONGEST_CACHED_KEY) {
      return judge(key);
    }
    int hash = key.hashCode();
    int slot = (hash ^ (hash >>> 11)) & (CACHE_SLOTS - 1);
    Verdict verdict = verdicts[slot];
    if (verdict == null || !verdict.key.equals(key)) {
      verdict = new Verdict(key, judge(key));
      verdicts[slot] = verdict;
    }
    return verdict.secret;
  }

  private boolean judge(String key) {
    KeyWords words = new KeyWords(key);
    boolean counted =
        words.letters().endsWith("tokens") && COUNTED_TOKENS.matcher(words.letters()).find();
    for (int end = words.letters().length(); end > 0; end = words.startOfWordBefore(end)) {
      if ((!counted && words.endsInAny(endings, end, false)) || words.endsInAny(names, end, true)) {
        return true;
      }
      String last = words.letters().substring(words.startOfWordBefore(end), end);
      if (!Character.isDigit(last.charAt(0)) && !QUALIFIERS.contains(last)) {
        return false;
      }
    }
    return false;
  }

  private record Verdict(String key, boolean secret) {}
}
